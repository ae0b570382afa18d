package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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

  /**
   * True while none of some cubes is: the enable that they make. It is factored by dividing, again
   * and again, by the literal that most cubes share.
   */
  static Expr allFail(List<Cube> cubes) {
    Map<Integer, Integer> uses = new TreeMap<>();
    cubes.forEach(cube -> cube.literals.forEach(literal -> uses.merge(literal, 1, Integer::sum)));
    Optional<Map.Entry<Integer, Integer>> commonest =
        uses.entrySet().stream()
            .filter(use -> use.getValue() > 1)
            .max(Map.Entry.comparingByValue());
    if (commonest.isEmpty()) {
      return cubes.stream().map(Cube::fails).reduce(Expr.Constant.TRUE, Expr::and);
    }
    int divisor = commonest.get().getKey();
    List<Cube> quotient =
        cubes.stream()
            .filter(cube -> cube.literals.contains(divisor))
            .map(
                cube ->
                    of(cube.literals.intStream().filter(literal -> literal != divisor).toArray()))
            .toList();
    List<Cube> remainder = cubes.stream().filter(cube -> !cube.literals.contains(divisor)).toList();
    return Repeaters.expression(divisor ^ 1).or(allFail(quotient)).and(allFail(remainder));
  }
}
