package org.tacet.engine.clocking;

/**
 * What a net in the clock network carries.
 *
 * @param domain the index of the clock
 * @param inverted whether the net rises when the clock falls
 */
public record ClockSource(int domain, boolean inverted, Route route) {
  /** How the clock gets there. */
  public enum Route {
    /** Through buffers, inverters and gates only, so that every edge is an edge of the clock. */
    DIRECT,
    /** Through logic that selects among clocks or can make edges of its own. */
    MIXED,
    /** Out of a register. */
    DIVIDED
  }

  ClockSource through(boolean inverter) {
    return new ClockSource(domain, inverted ^ inverter, route);
  }
}
