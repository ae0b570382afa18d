package org.tacet.engine.library;

import org.tacet.engine.logic.Expr;

/**
 * One stored bit of a flip-flop or a latch. Its expressions are over the cell's signals.
 *
 * @param clock a flip-flop stores when this rises; a latch is open while it is true
 * @param data the value to store
 * @param clear forces 0 at once; false where there is no such pin
 * @param preset forces 1 at once
 * @param stateWhenBoth the state while both force it
 * @param complementaryWhenBoth whether the inverse state is sure to differ from the state then
 */
public record Storage(
    Expr clock,
    Expr data,
    Expr clear,
    Expr preset,
    boolean stateWhenBoth,
    boolean complementaryWhenBoth) {
  /** Whether the state and its inverse can be alike. */
  public boolean outputsMayAgree() {
    return !complementaryWhenBoth
        && !clear.equals(Expr.Constant.FALSE)
        && !preset.equals(Expr.Constant.FALSE);
  }
}
