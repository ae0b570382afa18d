package org.tacet.engine.format.vcd;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Signals of a trace, with one value for each <i>step</i>. A step lasts from one change of any
 * clock to the next, and a signal's value in it is the one that it has at the step's end.
 */
public final class SampledTrace {
  private final String scope;
  private final Map<String, long[]> waves;
  private final int steps;
  private final boolean truncated;
  private final long duration;
  private final long unknownSamples;

  SampledTrace(
      String scope,
      Map<String, long[]> waves,
      int steps,
      boolean truncated,
      long duration,
      long unknownSamples) {
    this.scope = scope;
    this.waves = waves;
    this.steps = steps;
    this.truncated = truncated;
    this.duration = duration;
    this.unknownSamples = unknownSamples;
  }

  /** The scope that was read, as {@code tb.dut}. */
  public String scope() {
    return scope;
  }

  public int steps() {
    return steps;
  }

  /**
   * A signal's values, step s in bit {@code s % 64} of word {@code s / 64}, with zeros past the
   * last step; null if the trace lacks the signal. The array is shared: do not change it.
   */
  public long @Nullable [] wave(String name) {
    return waves.get(name);
  }

  /** Whether the trace has more steps than were asked for. */
  public boolean truncated() {
    return truncated;
  }

  /** How long the steps last in the trace's own unit, without the time that dumping was off. */
  public long duration() {
    return duration;
  }

  /** How many values, over all signals and steps, were x or z, and kept the last known value. */
  public long unknownSamples() {
    return unknownSamples;
  }
}
