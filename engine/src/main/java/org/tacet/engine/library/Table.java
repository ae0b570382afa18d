package org.tacet.engine.library;

import java.util.Arrays;

/**
 * A look-up table with its axes in a fixed order. For a delay, a slew or an energy, the first axis
 * is the input slew and the second the load. For a timing check, they are the slews of the clock
 * pin and of the checked pin. An axis that the table does not depend on has one point.
 */
public final class Table {
  private final double[] first;
  private final double[] second;
  private final double[] values;

  /** Takes rising axes, and the values with the second axis running fastest. */
  public Table(double[] first, double[] second, double[] values) {
    if (values.length == 0 || values.length != first.length * second.length) {
      throw new IllegalArgumentException("the values do not fill the axes");
    }
    this.first = first.clone();
    this.second = second.clone();
    this.values = values.clone();
  }

  public static Table constant(double value) {
    return new Table(new double[1], new double[1], new double[] {value});
  }

  /** Interpolates, and past the axes extrapolates, as timers do. */
  public double at(double x, double y) {
    int row = segment(first, x);
    int column = segment(second, y);
    double across = fraction(second, column, y);
    double low = alongRow(row, column, across);
    return first.length == 1
        ? low
        : low + fraction(first, row, x) * (alongRow(row + 1, column, across) - low);
  }

  /** Interpolates, and past the axes keeps the edge's value: extrapolated energies run wild. */
  public double clampedAt(double x, double y) {
    return at(clamp(first, x), clamp(second, y));
  }

  /** The same table with a constant added. */
  public Table plus(double offset) {
    return new Table(first, second, Arrays.stream(values).map(value -> value + offset).toArray());
  }

  private double alongRow(int row, int column, double fraction) {
    int index = row * second.length + column;
    return second.length == 1
        ? values[index]
        : values[index] + fraction * (values[index + 1] - values[index]);
  }

  private static int segment(double[] axis, double x) {
    int low = 0;
    while (low + 2 < axis.length && x > axis[low + 1]) {
      low++;
    }
    return low;
  }

  private static double fraction(double[] axis, int low, double x) {
    return axis.length == 1 ? 0 : (x - axis[low]) / (axis[low + 1] - axis[low]);
  }

  private static double clamp(double[] axis, double x) {
    return Math.min(Math.max(x, axis[0]), axis[axis.length - 1]);
  }
}
