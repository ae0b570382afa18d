package org.tacet.engine.isolation;

/** Why logic got no bank. */
public enum Hindrance {
  NEVER_IDLE("never-idle", "Its result is observed in every cycle of the workload, or nearly."),
  NO_ACTIVATION(
      "no-activation", "No short condition on this domain's signals was proved to make it idle."),
  UNSAFE(
      "unsafe",
      "It has no logic but what feeds a clock, a reset, a latch, a macro or another domain."),
  UNUSED("unused", "Nothing can ever observe its result, so it is better removed."),
  NO_CELL("no-cell", "The library has no usable cells for its bank."),
  TIMING("timing", "A bank or its activation signal would leave too little slack."),
  NO_GAIN("no-gain", "A bank would save too little to pay for its own power and area."),
  BUDGET("budget", "The search ended before it came to this logic.");

  private final String keyword;
  private final String explanation;

  Hindrance(String keyword, String explanation) {
    this.keyword = keyword;
    this.explanation = explanation;
  }

  public String keyword() {
    return keyword;
  }

  public String explanation() {
    return explanation;
  }
}
