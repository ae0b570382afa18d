package org.tacet.engine.analog;

/**
 * A one-stage inverter as a current source with four capacitances, each a table over its input and
 * output voltage. There are tables for some supplies; other supplies are interpolated.
 */
public final class InverterModel {
  /** Table steps between ground and the supply, and beyond either for overshoot. */
  static final int STEPS = 32;

  static final int MARGIN = 5;
  static final int POINTS = STEPS + 2 * MARGIN + 1;

  /** What the cell drives into its output. */
  static final int CURRENT = 0;

  /** The charge into the first pin for a volt at the second. */
  static final int OUTPUT_BY_OUTPUT = 1;

  static final int OUTPUT_BY_INPUT = 2;
  static final int INPUT_BY_INPUT = 3;
  static final int INPUT_BY_OUTPUT = 4;
  static final int FIELDS = 5;

  /** A result of {@link #lookUp} that is in no table: how the current falls with the output. */
  static final int CONDUCTANCE = 5;

  private final double[] supplies;
  private final float[][] tables;
  private final boolean measured;

  /** Takes rising supplies, with a table for each. */
  InverterModel(double[] supplies, float[][] tables, boolean measured) {
    this.supplies = supplies;
    this.tables = tables;
    this.measured = measured;
  }

  /** Whether it comes from transistors, and not from an estimate. */
  public boolean isMeasured() {
    return measured;
  }

  static int index(int input, int output) {
    return FIELDS * (input * POINTS + output);
  }

  /** The share of the supply at a table's point. */
  static double level(int point) {
    return (point - MARGIN) / (double) STEPS;
  }

  /**
   * Fills in the fields from {@code first} up to {@code end}, and the conductance with the current.
   */
  void lookUp(double supply, double input, double output, int first, int end, double[] result) {
    double scale = STEPS / supply;
    double x = input * scale + MARGIN;
    double y = output * scale + MARGIN;
    int i = Math.max(0, Math.min(POINTS - 2, (int) x));
    int j = Math.max(0, Math.min(POINTS - 2, (int) y));
    x -= i;
    y -= j;
    int low = 0;
    while (low + 1 < supplies.length && supplies[low + 1] <= supply) {
      low++;
    }
    int high = low + 1 < supplies.length ? low + 1 : Math.max(0, low - 1);
    double share =
        high == low || supply == supplies[low]
            ? 0
            : (supply - supplies[low]) / (supplies[high] - supplies[low]);
    int at = index(i, j);
    for (int field = first; field < end; field++) {
      result[field] = value(tables[low], at + field, x, y);
      if (share != 0) {
        result[field] += share * (value(tables[high], at + field, x, y) - result[field]);
      }
    }
    if (first == CURRENT) {
      // It only steadies the step, so the nearest supply's will do.
      double fall = value(tables[low], at, x, 0) - value(tables[low], at, x, 1);
      result[CONDUCTANCE] = Math.max(0, fall * scale);
    }
  }

  private static double value(float[] table, int at, double x, double y) {
    int next = at + FIELDS * POINTS;
    double near = table[at] + y * (table[at + FIELDS] - table[at]);
    return near + x * (table[next] + y * (table[next + FIELDS] - table[next]) - near);
  }

  /** The charge that the input takes for a whole edge, divided by the supply. */
  public double inputCapacitance(double supply) {
    double[] point = new double[CONDUCTANCE + 1];
    double sum = 0;
    for (int k = 0; k < STEPS; k++) {
      double input = supply * (k + 0.5) / STEPS;
      lookUp(supply, input, supply - input, INPUT_BY_INPUT, FIELDS, point);
      sum += point[INPUT_BY_INPUT] - point[INPUT_BY_OUTPUT];
    }
    return sum / STEPS;
  }

  /** The mean of the currents that it pulls up and down with, at half of the supply. */
  public double drive(double supply) {
    double[] point = new double[CONDUCTANCE + 1];
    lookUp(supply, 0, supply / 2, CURRENT, CURRENT + 1, point);
    double up = point[CURRENT];
    lookUp(supply, supply, supply / 2, CURRENT, CURRENT + 1, point);
    return Math.min(up, -point[CURRENT]) <= 0 ? 0 : (up - point[CURRENT]) / 2;
  }
}
