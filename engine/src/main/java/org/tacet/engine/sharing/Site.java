package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** A gate that could be built: a candidate below a chain of others. Compared by identity. */
final class Site {
  private final int candidate;
  private final @Nullable Site parent;
  private final int stagesBelow;
  private final double share;
  private final double cost;

  Site(SharingProblem problem, int candidate, @Nullable Site parent) {
    this.candidate = candidate;
    this.parent = parent;
    Candidate condition = problem.candidates().get(candidate);
    stagesBelow =
        Math.min(condition.maxStages(), parent == null ? problem.stages() : parent.stagesBelow) - 1;
    share = problem.probabilities().open(chain(candidate, parent));
    cost = condition.gateCost(parent == null ? 1 : parent.share, share);
  }

  /** An imagined gate that passes nothing, for a bound. */
  Site(int candidate, double cost) {
    this.candidate = candidate;
    this.cost = cost;
    parent = null;
    stagesBelow = 0;
    share = 0;
  }

  private static IntList chain(int last, @Nullable Site parent) {
    IntList chain = parent == null ? new IntArrayList(2) : parent.chain();
    chain.add(last);
    return chain;
  }

  /** The candidates from the root down to this one. */
  IntList chain() {
    return chain(candidate, parent);
  }

  int candidate() {
    return candidate;
  }

  @Nullable Site parent() {
    return parent;
  }

  /** How many more stages may follow. */
  int stagesBelow() {
    return stagesBelow;
  }

  /** The share of the free clock that it passes. */
  double share() {
    return share;
  }

  /** Of this gate alone. */
  double cost() {
    return cost;
  }

  boolean isValidFor(SharingProblem problem, int sink) {
    return problem.candidates().get(candidate).isValidFor(sink)
        && (parent == null || parent.isValidFor(problem, sink));
  }
}
