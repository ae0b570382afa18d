package org.tacet.engine.format.sdc;

import java.util.List;

/**
 * The constraints of a gated design, with times in picoseconds.
 *
 * @param timeUnitPs the unit to write times in, which must be that of the reader's first library
 */
public record Sdc(double timeUnitPs, List<ClockDefinition> clocks, List<GateLead> gates) {
  /**
   * A port, or a pin of an instance.
   *
   * @param path the port alone; or the module instances from the top, then the cell, then the pin
   */
  public record Target(List<String> path) {}

  /**
   * One clock.
   *
   * @param sources all ports or all pins; none for a clock that reaches nothing
   */
  public record ClockDefinition(String name, List<Target> sources, double periodPs) {}

  /** A clock gate, which sees the clock before the registers do. */
  public record GateLead(Target clockPin, Target outputPin, double leadPs) {}
}
