package org.tacet.engine.embedding;

/**
 * One unit of length, with a resistance and a capacitance above zero.
 *
 * @param pace a delay on top of Elmore's that no load changes, as of a wire with repeaters
 */
public record UnitWire(double resistance, double capacitance, double pace) {
  public UnitWire(double resistance, double capacitance) {
    this(resistance, capacitance, 0);
  }

  public UnitWire {
    if (!(resistance > 0 && capacitance > 0)) {
      throw new IllegalArgumentException("a wire needs resistance and capacitance");
    }
  }

  /** The Elmore delay of a wire with a load at its end. */
  public double delay(double length, double load) {
    return resistance * length * (capacitance * length / 2 + load) + pace * length;
  }

  /** The length that has a given delay with a load at its end. */
  public double lengthFor(double delay, double load) {
    if (delay <= 0) {
      return 0;
    }
    double linear = resistance * load + pace;
    return 2 * delay / (linear + Math.sqrt(linear * linear + 2 * resistance * capacitance * delay));
  }
}
