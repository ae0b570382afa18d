package org.tacet.engine.analytic;

import java.util.stream.IntStream;
import org.tacet.engine.geometry.Point;

/**
 * The nodes that a placer moves, by their centres, in micrometres. Node {@link #ORIGIN} stays at
 * zero, so that a fixed pin is an offset from it.
 */
public final class Cells {
  public static final int ORIGIN = 0;

  public final double[] x;
  public final double[] y;
  public final double[] width;
  public final double[] height;

  /** Takes the number of nodes, with the origin. */
  public Cells(int count) {
    x = new double[count];
    y = new double[count];
    width = new double[count];
    height = new double[count];
  }

  public int count() {
    return x.length;
  }

  public double area(int node) {
    return width[node] * height[node];
  }

  public double area() {
    return IntStream.range(0, count()).mapToDouble(this::area).sum();
  }

  public Point at(int node) {
    return new Point(x[node], y[node]);
  }
}
