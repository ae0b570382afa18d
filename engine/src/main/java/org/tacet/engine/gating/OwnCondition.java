package org.tacet.engine.gating;

import org.tacet.engine.logic.Expr;

/**
 * When one register, or one gate, needs its clock.
 *
 * @param enable over nets
 * @param reset over nets: a synchronous reset that its gate must open for as well, or false
 * @param logicUw what the logic takes, up to the OR that joins it with others
 * @param lateness the share of that OR tree that it uses up
 */
record OwnCondition(int sink, Expr enable, Expr reset, double logicUw, double lateness) {
  /** The same condition, taken to be later after it failed timing. */
  OwnCondition later() {
    return new OwnCondition(sink, enable, reset, logicUw, 2 * lateness + 1.0 / 32);
  }
}
