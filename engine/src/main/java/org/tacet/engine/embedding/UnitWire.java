package org.tacet.engine.embedding;

/** The resistance and the capacitance of one unit of length, both above zero. */
public record UnitWire(double resistance, double capacitance) {
  public UnitWire {
    if (!(resistance > 0 && capacitance > 0)) {
      throw new IllegalArgumentException("a wire needs resistance and capacitance");
    }
  }

  /** The Elmore delay of a wire with a load at its end. */
  public double delay(double length, double load) {
    return resistance * length * (capacitance * length / 2 + load);
  }

  /** The length that has a given delay with a load at its end. */
  public double lengthFor(double delay, double load) {
    if (delay <= 0) {
      return 0;
    }
    double linear = resistance * load;
    return 2 * delay / (linear + Math.sqrt(linear * linear + 2 * resistance * capacitance * delay));
  }
}
