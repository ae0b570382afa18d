package org.tacet.engine.analytic;

/**
 * Rectangles of charge. One smaller than a bin is spread over a bin, so that its force is smooth.
 */
final class Charges {
  final double[] amounts;
  final double[] reachX;
  final double[] reachY;
  private final double[] densities;

  /** Takes each one's size, and by how much its area is inflated. */
  Charges(double[] widths, double[] heights, double inflation, Bins grid) {
    int count = widths.length;
    amounts = new double[count];
    reachX = new double[count];
    reachY = new double[count];
    densities = new double[count];
    double stretch = Math.sqrt(inflation);
    for (int k = 0; k < count; k++) {
      amounts[k] = widths[k] * heights[k] * inflation;
      reachX[k] = Math.min(grid.box.width(), Math.max(widths[k] * stretch, grid.width)) / 2;
      reachY[k] = Math.min(grid.box.height(), Math.max(heights[k] * stretch, grid.height)) / 2;
      densities[k] = amounts[k] / (4 * reachX[k] * reachY[k]);
    }
  }

  void addTo(Bins grid, double[] x, double[] y) {
    for (int k = 0; k < amounts.length; k++) {
      grid.add(
          x[k] - reachX[k], y[k] - reachY[k], x[k] + reachX[k], y[k] + reachY[k], densities[k]);
    }
  }

  /** Sets the gradient of the energy by each one's position. */
  void feel(Bins grid, double[] slopes, double[] x, double[] y, double[] byX, double[] byY) {
    double[] sum = new double[2];
    for (int k = 0; k < amounts.length; k++) {
      grid.integrate(
          slopes, x[k] - reachX[k], y[k] - reachY[k], x[k] + reachX[k], y[k] + reachY[k], sum);
      byX[k] = densities[k] * sum[0];
      byY[k] = densities[k] * sum[1];
    }
  }
}
