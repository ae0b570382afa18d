package org.tacet.engine.analytic;

import org.jtransforms.dct.DoubleDCT_1D;

/**
 * Solves Poisson's equation on a grid with no flux across its edges. A cosine transform along each
 * row leaves one tridiagonal system for each frequency, which is a quarter of the work of
 * transforming both ways for each component of the field.
 */
final class Poisson {
  /** Makes the system of frequency zero regular; the potential is only defined up to a constant. */
  private static final double GROUNDING = 1e-9;

  private final Bins grid;
  private final DoubleDCT_1D transform;
  private final double[] inversePivots;
  private final double[] potential;

  /** The potential's slope to the right and upwards, for each bin. */
  final double[] slopes;

  Poisson(Bins grid) {
    this.grid = grid;
    int columns = grid.columns;
    transform = new DoubleDCT_1D(columns);
    potential = new double[grid.amounts.length];
    slopes = new double[2 * potential.length];
    inversePivots = new double[potential.length];
    double aspect = grid.height * grid.height / (grid.width * grid.width);
    for (int k = 0; k < columns; k++) {
      double along = GROUNDING + aspect * (2 - 2 * StrictMath.cos(Math.PI * k / columns));
      for (int row = 0; row < grid.rows; row++) {
        double pivot = along + (row + 1 < grid.rows ? 1 : 0);
        if (row > 0) {
          pivot += 1 - inversePivots[(row - 1) * columns + k];
        }
        inversePivots[row * columns + k] = 1 / pivot;
      }
    }
  }

  /** Takes the area of charge in each bin; its mean is neutral. */
  void solve(double[] charges) {
    int columns = grid.columns;
    double mean = 0;
    for (double charge : charges) {
      mean += charge;
    }
    mean /= charges.length;
    double scale = grid.height / grid.width;
    for (int bin = 0; bin < potential.length; bin++) {
      potential[bin] = (charges[bin] - mean) * scale;
    }
    for (int row = 0; row < grid.rows; row++) {
      transform.forward(potential, row * columns, true);
    }
    for (int bin = 0; bin < potential.length; bin++) {
      potential[bin] =
          (potential[bin] + (bin < columns ? 0 : potential[bin - columns])) * inversePivots[bin];
    }
    for (int bin = potential.length - columns - 1; bin >= 0; bin--) {
      potential[bin] += inversePivots[bin] * potential[bin + columns];
    }
    for (int row = 0; row < grid.rows; row++) {
      transform.inverse(potential, row * columns, true);
    }
    differentiate();
  }

  private void differentiate() {
    int columns = grid.columns;
    double across = 0.5 / grid.width;
    double up = 0.5 / grid.height;
    for (int row = 0; row < grid.rows; row++) {
      int below = row > 0 ? columns : 0;
      int above = row + 1 < grid.rows ? columns : 0;
      for (int column = 0, bin = row * columns; column < columns; column++, bin++) {
        int left = column > 0 ? bin - 1 : bin;
        int right = column + 1 < columns ? bin + 1 : bin;
        slopes[2 * bin] = (potential[right] - potential[left]) * across;
        slopes[2 * bin + 1] = (potential[bin + above] - potential[bin - below]) * up;
      }
    }
  }
}
