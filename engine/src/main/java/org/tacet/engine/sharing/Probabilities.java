package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntList;

/** How often candidates, known by their positions, let the clock through. */
public interface Probabilities {
  /** The share of the cycles in which all of a chain are open. */
  double open(IntList chain);

  default double open(int candidate) {
    return open(IntList.of(candidate));
  }

  /** No more than {@link #open(IntList)}, and affordable for any number of candidates. */
  default double openAtLeast(IntList candidates) {
    return open(candidates);
  }

  /** Whether {@code other} is open whenever {@code candidate} is. */
  boolean implies(int candidate, int other);

  /** The work that each candidate adds to a query, in the units of the solver's budget. */
  long workPerCandidate();
}
