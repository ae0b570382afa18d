package org.tacet.engine.equivalence;

import java.util.List;

/**
 * The outcome of a proof.
 *
 * @param points how many next states, outputs and boundary pins were compared
 * @param provedBySat how many of them differ in structure
 * @param failures none where the netlists are proved equivalent
 */
public record Equivalence(int points, int provedBySat, List<Failure> failures) {
  public boolean isProved() {
    return failures.isEmpty();
  }

  /**
   * A point that differs, or whose proof ran out of budget.
   *
   * @param instance in the first netlist, or -1 for a port or an instance that it lacks
   * @param counterexample values of inputs and registers that show the difference
   */
  public record Failure(
      String point, int instance, boolean undecided, List<String> counterexample) {}
}
