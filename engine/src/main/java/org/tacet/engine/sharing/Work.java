package org.tacet.engine.sharing;

import org.jspecify.annotations.Nullable;

/** A budget counted in steps of an inner loop, so that no result depends on time. */
final class Work {
  private final @Nullable Work whole;
  private long left;

  Work(long budget) {
    this(Math.max(0, budget), null);
  }

  private Work(long budget, @Nullable Work whole) {
    this.left = budget;
    this.whole = whole;
  }

  static Work unlimited() {
    return new Work(Long.MAX_VALUE);
  }

  /** A share of what is left. What it does not spend stays here. */
  Work portion(double share) {
    return new Work((long) (left * share), this);
  }

  Work portionOrAtLeast(double share, long least) {
    return new Work(Math.max(least, (long) (left * share)), this);
  }

  long left() {
    return left;
  }

  boolean isSpent() {
    return left <= 0;
  }

  void spend(long steps) {
    left -= steps;
    if (whole != null) {
      whole.spend(steps);
    }
  }

  boolean tryToSpend(long steps) {
    if (steps > left) {
      return false;
    }
    spend(steps);
    return true;
  }
}
