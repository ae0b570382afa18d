package org.tacet.engine.library;

import org.jspecify.annotations.Nullable;

/**
 * A delay or a timing check that ends at the pin that holds it.
 *
 * @param from the related pin's index
 * @param rise the delay to a rising output, or the check's margin for a rising input
 */
public record TimingArc(
    int from,
    Kind kind,
    Sense sense,
    @Nullable Table rise,
    @Nullable Table fall,
    @Nullable Table riseSlew,
    @Nullable Table fallSlew) {

  /** What the arc describes. Recovery counts as setup, and removal as hold. */
  public enum Kind {
    /** Through logic, a tristate's enable, or a transparent latch. */
    COMBINATIONAL,
    /** From an asynchronous set or reset. */
    ASYNCHRONOUS,
    RISING_EDGE,
    FALLING_EDGE,
    SETUP_RISING,
    SETUP_FALLING,
    HOLD_RISING,
    HOLD_FALLING,
    /** The shortest high, or low, pulse on a latch's pin. */
    PULSE_WIDTH
  }

  /** Which input edge makes which output edge. */
  public enum Sense {
    POSITIVE,
    NEGATIVE,
    NON_UNATE
  }

  public @Nullable Table value(boolean rising) {
    return rising ? rise : fall;
  }

  public @Nullable Table slew(boolean rising) {
    return rising ? riseSlew : fallSlew;
  }
}
