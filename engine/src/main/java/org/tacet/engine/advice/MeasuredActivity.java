package org.tacet.engine.advice;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the registers of the input design do under the workload. */
public interface MeasuredActivity {
  /**
   * The figures of some registers.
   *
   * @param meanIdle the share of clock pulses at which one of them keeps its value
   * @param jointIdle the share at which all of them do, which is the most that one gate could stop
   * @param powerUw inside them and on their input pins
   * @param clockUw the part of that which their clock pins take
   */
  record Use(double meanIdle, double jointIdle, double powerUw, double clockUw) {}

  /** The workload, as a sentence. */
  String description();

  /** Whether a register, by the number that the design's index gives it, is in a domain. */
  boolean isIn(int register, String domain);

  /** Null if none of them is a flip-flop that is ever clocked. */
  @Nullable Use of(List<Integer> registers);
}
