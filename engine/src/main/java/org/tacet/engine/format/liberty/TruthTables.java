package org.tacet.engine.format.liberty;

import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;

/** Answers questions on small expressions by trying every assignment. */
final class TruthTables {
  private static final int MOST_VARIABLES = 20;
  private static final long[] COLUMNS = {
    0xaaaaaaaaaaaaaaaaL,
    0xccccccccccccccccL,
    0xf0f0f0f0f0f0f0f0L,
    0xff00ff00ff00ff00L,
    0xffff0000ffff0000L,
    0xffffffff00000000L
  };

  private TruthTables() {}

  /** Whether it is sure to be false; not so where there are too many variables to tell. */
  static boolean never(Expr expr) {
    int[] variables = expr.variables();
    if (variables.length > MOST_VARIABLES) {
      return false;
    }
    long[] values = new long[variables.length == 0 ? 0 : variables[variables.length - 1] + 1];
    for (int word = 0; word < 1 << Math.max(0, variables.length - COLUMNS.length); word++) {
      for (int k = 0; k < variables.length; k++) {
        values[variables[k]] =
            k < COLUMNS.length ? COLUMNS[k] : -((word >> (k - COLUMNS.length)) & 1);
      }
      if (expr.evaluate(values) != 0) {
        return false;
      }
    }
    return true;
  }

  static boolean same(Expr a, Expr b) {
    return never(a.xor(b));
  }

  static TimingArc.Sense sense(Expr function, int variable) {
    Expr low = replace(function, variable, Expr.Constant.FALSE);
    Expr high = replace(function, variable, Expr.Constant.TRUE);
    boolean neverFalls = never(low.and(high.not()));
    if (neverFalls == never(high.and(low.not()))) {
      return TimingArc.Sense.NON_UNATE;
    }
    return neverFalls ? TimingArc.Sense.POSITIVE : TimingArc.Sense.NEGATIVE;
  }

  static Expr replace(Expr expr, int variable, Expr value) {
    return expr.substitute(k -> k == variable ? value : Expr.variable(k));
  }

  static Expr choice(Expr select, Expr ifTrue, Expr ifFalse) {
    return select.and(ifTrue).or(select.not().and(ifFalse));
  }
}
