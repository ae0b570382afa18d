package org.tacet.engine.sharing;

import java.util.List;
import java.util.Objects;

/**
 * The sinks of one clock and the conditions that could gate them, each known by its position. A
 * sink may sit behind a chain of at most {@code stages} gates, all of them valid for it.
 */
public record SharingProblem(
    List<Sink> sinks, List<Candidate> candidates, Probabilities probabilities, int stages) {
  public SharingProblem {
    sinks = List.copyOf(sinks);
    candidates = List.copyOf(candidates);
    if (stages < 1) {
      throw new IllegalArgumentException("At least one stage is needed, not " + stages);
    }
    for (Candidate candidate : candidates) {
      for (int sink : candidate.sinks()) {
        Objects.checkIndex(sink, sinks.size());
      }
    }
  }

  /** The cost with no gate at all. */
  public double ungatedCost() {
    return sinks.stream().mapToDouble(Sink::otherwiseCost).sum();
  }
}
