package org.tacet.engine.analytic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tacet.engine.geometry.Rect;

class PoissonTest {
  @Test
  void aCosineOfChargeGivesItsKnownField() {
    int columns = 64;
    int rows = 50;
    Bins grid = new Bins(new Rect(0, 0, 30, 40), columns, rows);
    double across = 2 * Math.PI / 30;
    double up = Math.PI / 40;
    IntToDoubleFunction x = bin -> across * (bin % columns + 0.5) * grid.width;
    IntToDoubleFunction y = bin -> up * (Math.floorDiv(bin, columns) + 0.5) * grid.height;
    Arrays.setAll(
        grid.amounts,
        bin ->
            grid.binArea() * (3 + Math.cos(x.applyAsDouble(bin)) * Math.cos(y.applyAsDouble(bin))));
    Poisson poisson = new Poisson(grid);
    poisson.solve(grid.amounts);
    double scale = -1 / (across * across + up * up);
    for (int bin = 0; bin < grid.amounts.length; bin++) {
      double a = x.applyAsDouble(bin);
      double b = y.applyAsDouble(bin);
      assertEquals(scale * across * Math.sin(a) * Math.cos(b), poisson.slopes[2 * bin], 0.02);
      assertEquals(scale * up * Math.cos(a) * Math.sin(b), poisson.slopes[2 * bin + 1], 0.02);
    }
  }
}
