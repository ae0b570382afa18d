package org.tacet.engine.passiveness;

import org.tacet.engine.equivalence.Machine;

/**
 * Says when a variable of a {@link Machine} is <i>passive</i>: when inverting it for one step
 * changes nothing that is observed, then or later, whatever the later inputs (Brandt, Schneider,
 * Ahuja and Shukla, "The Model Checking View to Clock Gating and Operand Isolation"). To ask about
 * an inner net, make it a cut of the machine.
 *
 * <p>"Yes" is always safe for one variable. Two that are each passive need not be so together.
 */
public interface Passiveness {
  /**
   * Whether a variable is passive whenever a condition holds.
   *
   * @param variable a literal of an input or of a stored bit
   * @param condition a literal of the machine's graph
   */
  boolean isPassive(int variable, int condition);

  /**
   * The greatest fixpoint if its BDDs stay within {@code mostNodes} each, and otherwise an
   * unrolling over {@code depth} steps.
   */
  static Passiveness of(Machine machine, int mostNodes, int depth) {
    Passiveness fixpoint = Fixpoint.solve(machine, mostNodes);
    return fixpoint != null ? fixpoint : new Unrolling(machine, depth);
  }
}
