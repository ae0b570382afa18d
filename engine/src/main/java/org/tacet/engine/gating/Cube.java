package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Repeaters;

/**
 * A conjunction of net literals. Where it implies that a register would not change, it is a reason
 * to stop that register's clock.
 */
record Cube(IntList literals) {
  static Cube of(int... literals) {
    int[] sorted = literals.clone();
    Arrays.sort(sorted);
    return new Cube(IntList.of(sorted));
  }

  int size() {
    return literals.size();
  }

  Expr holds() {
    return literals
        .intStream()
        .mapToObj(Repeaters::expression)
        .reduce(Expr.Constant.TRUE, Expr::and);
  }

  /** The complement, without an outer negation. */
  Expr fails() {
    return literals
        .intStream()
        .mapToObj(literal -> Repeaters.expression(literal ^ 1))
        .reduce(Expr.Constant.FALSE, Expr::or);
  }

  /** True while none of some cubes is: the enable that they make. */
  static Expr allFail(List<Cube> cubes) {
    return cubes.stream().map(Cube::fails).reduce(Expr.Constant.TRUE, Expr::and);
  }
}
