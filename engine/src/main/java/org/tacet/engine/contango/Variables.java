package org.tacet.engine.contango;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A change of a tuning as a vector, scaled so that a unit of any variable delays about as much. */
final class Variables {
  static final int SIZE = 0;
  static final int OFFSET = 1;
  static final int SNAKE = 2;
  static final int THINNESS = 3;

  private final double[][] start;
  private final IntArrayList places = new IntArrayList();
  private final DoubleArrayList units = new DoubleArrayList();
  private final DoubleArrayList lows = new DoubleArrayList();
  private final DoubleArrayList highs = new DoubleArrayList();

  Variables(Tuning start) {
    this.start = arrays(start);
  }

  private static double[][] arrays(Tuning tuning) {
    return new double[][] {tuning.sizes(), tuning.offsets(), tuning.snakes(), tuning.thinness()};
  }

  /** Lets one value vary between bounds, given about how much a unit of it matters. */
  void add(int kind, int node, double low, double high, double effect) {
    if (low < high) {
      places.add(4 * node + kind);
      units.add(1 / effect);
      lows.add(Math.min(0, low - start[kind][node]) * effect);
      highs.add(Math.max(0, high - start[kind][node]) * effect);
    }
  }

  double[] lows() {
    return lows.toDoubleArray();
  }

  double[] highs() {
    return highs.toDoubleArray();
  }

  void apply(double[] point, Tuning tuning) {
    double[][] values = arrays(tuning);
    for (int k = 0; k < point.length; k++) {
      int kind = places.getInt(k) & 3;
      int node = places.getInt(k) >> 2;
      double value = start[kind][node] + point[k] * units.getDouble(k);
      values[kind][node] = value < 0 ? 0 : value;
    }
  }

  void gather(Tuning gradient, double[] slopes) {
    double[][] values = arrays(gradient);
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] = values[places.getInt(k) & 3][places.getInt(k) >> 2] * units.getDouble(k);
    }
  }
}
