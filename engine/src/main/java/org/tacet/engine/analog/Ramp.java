package org.tacet.engine.analog;

/**
 * One linear edge at a circuit's input, between ground and the supply.
 *
 * @param start when the edge begins
 * @param duration how long all of it takes
 * @param stop when the simulation ends at the latest
 */
public record Ramp(double supply, boolean rising, double start, double duration, double stop) {
  public double middle() {
    return start + duration / 2;
  }

  double voltage(double time) {
    double done = Math.max(0, Math.min(1, (time - start) / duration));
    return supply * (rising ? done : 1 - done);
  }

  public Ramp until(double time) {
    return new Ramp(supply, rising, start, duration, time);
  }
}
