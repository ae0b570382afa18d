package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;

/**
 * A condition that could open a gate.
 *
 * @param sinks the sinks that it is valid for; kept sorted and without repeats
 * @param clockCost its gate's clock pin, scaled by the share that the gate's parent passes
 * @param passCost scaled by the share that the gate itself passes
 * @param fixedCost logic and leakage, paid for each gate that uses it
 * @param maxStages how many stages of gates its timing allows from itself down; 1 is a leaf only
 */
public record Candidate(
    IntList sinks, double clockCost, double passCost, double fixedCost, int maxStages) {
  public Candidate {
    if (!(clockCost >= 0 && passCost >= 0 && fixedCost >= 0)
        || !Double.isFinite(clockCost + passCost + fixedCost)
        || maxStages < 1) {
      throw new IllegalArgumentException(
          "A candidate needs finite costs that are not negative, and at least one stage");
    }
    int[] sorted = sinks.toIntArray();
    Arrays.sort(sorted);
    sinks =
        IntImmutableList.toList(
            IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .map(k -> sorted[k]));
  }

  /** The cost of a gate that takes in one share of the clock and passes another. */
  double gateCost(double shareIn, double shareOut) {
    return clockCost * shareIn + passCost * shareOut + fixedCost;
  }

  boolean isValidFor(int sink) {
    return Collections.binarySearch(sinks, sink) >= 0;
  }
}
