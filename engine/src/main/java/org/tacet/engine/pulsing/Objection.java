package org.tacet.engine.pulsing;

import java.util.Locale;

/** Why a register stays a flip-flop. */
public enum Objection {
  ASYNCHRONOUS("It has an asynchronous set or reset, which the latch lacks."),
  SCAN_OR_ENABLE("It has a scan input, an enable or other logic, which the latch lacks."),
  SEVERAL_BITS("It stores several bits."),
  FALLING_EDGE("It stores on a falling edge, and pulsers fire on a rising one."),
  DERIVED_CLOCK("Its clock is divided, multiplexed, or gated without a latch."),
  CROSSING("It is a stage of a synchroniser, or takes data from another clock."),
  UNTIMED_DATA("Its data comes from a cell that is not timed, so its hold could not be checked."),
  MAKES_CLOCK("Its output is a clock."),
  FIXED("It is fixed, or would have to leave its fence."),
  OUTPUTS(
      "The latch cannot drive its outputs: their load is too large, they have other drivers, or there is no inverter."),
  NO_ROOM("No pulser can stand near enough to it."),
  BREAKS_TIMING("As a latch, it would miss a setup or a hold check."),
  DOES_NOT_PAY(
      "Its share of pulsers, inverters and delay cells would cost more than the latch saves.");

  private final String explanation;

  Objection(String explanation) {
    this.explanation = explanation;
  }

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String explanation() {
    return explanation;
  }
}
