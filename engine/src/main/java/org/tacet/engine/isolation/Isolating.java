package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.equivalence.IsolationChecker;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.trial.LiveDesign;

/**
 * What operand isolation did to a design.
 *
 * @param design the edited netlist, with waves that follow from what its registers now store
 * @param banks in the order in which they were added
 * @param promising the module instances that seemed worth a bank, the best first
 */
public record Isolating(
    LiveDesign design, List<Isolated> banks, List<Declined> declined, List<Integer> promising) {
  /**
   * A piece of logic.
   *
   * @param powerUw on the workload, before its bank
   * @param origin the statement that it was weighed for
   */
  public record Subject(
      String name,
      boolean isModule,
      int domain,
      Place origin,
      boolean isRequested,
      int cells,
      double powerUw) {}

  /** What a bank saves on the workload: in its own logic, elsewhere, and less its own power. */
  public record Savings(double primaryUw, double secondaryUw, double overheadUw) {
    public double netUw() {
      return primaryUw + secondaryUw - overheadUw;
    }
  }

  /**
   * One bank.
   *
   * @param activation over nets; true when the operands pass
   * @param added its cells, with those of the activation logic
   * @param hint for the proof
   */
  public record Isolated(
      Subject subject,
      IsolationRules.Bank kind,
      Expr activation,
      double idleShare,
      IntList added,
      Savings savings,
      IsolationChecker.Hint hint) {}

  /** Logic that got no bank. */
  public record Declined(Subject subject, Hindrance hindrance) {}

  public List<IsolationChecker.Hint> hints() {
    return banks.stream().map(Isolated::hint).toList();
  }
}
