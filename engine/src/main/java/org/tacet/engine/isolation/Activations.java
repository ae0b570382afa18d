package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Repeaters;

/** Writes activation functions in a factored form with few literals. */
final class Activations {
  private static final int MOST_PRODUCTS = 64;

  private Activations() {}

  /** True when none of some cubes of net literals holds. */
  static Expr noneOf(List<IntList> cubes) {
    Expr negated = factored(cubes).not();
    List<IntList> products = List.of(IntList.of());
    for (IntList cube : cubes) {
      products = timesComplement(products, cube);
      if (products.size() > MOST_PRODUCTS) {
        return negated;
      }
    }
    Expr direct = factored(products);
    return literals(direct) <= literals(negated) ? direct : negated;
  }

  static int literals(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return literals(binary.left()) + literals(binary.right());
    }
    return expr instanceof Expr.Not not ? literals(not.operand()) : 1;
  }

  private static List<IntList> timesComplement(List<IntList> products, IntList cube) {
    List<IntList> all =
        products.stream()
            .flatMap(
                product ->
                    cube.intStream()
                        .filter(literal -> !product.contains(literal))
                        .<IntList>mapToObj(
                            literal ->
                                IntArrayList.toList(
                                    IntStream.concat(product.intStream(), IntStream.of(literal ^ 1))
                                        .distinct()
                                        .sorted())))
            .distinct()
            .toList();
    return all.stream()
        .filter(
            product ->
                all.stream()
                    .noneMatch(
                        other -> other.size() < product.size() && product.containsAll(other)))
        .toList();
  }

  /** The sum of some products, with the most common literal taken out, again and again. */
  private static Expr factored(List<IntList> products) {
    if (products.isEmpty() || products.stream().anyMatch(IntList::isEmpty)) {
      return new Expr.Constant(!products.isEmpty());
    }
    int common =
        products.stream()
            .flatMapToInt(IntList::intStream)
            .sorted()
            .boxed()
            .max(
                Comparator.comparingLong(
                    (Integer literal) ->
                        products.stream()
                            .filter(product -> product.contains((int) literal))
                            .count()))
            .orElseThrow();
    List<IntList> quotient =
        products.stream()
            .filter(product -> product.contains(common))
            .<IntList>map(
                product ->
                    IntArrayList.toList(product.intStream().filter(literal -> literal != common)))
            .toList();
    return Repeaters.expression(common)
        .and(factored(quotient))
        .or(factored(products.stream().filter(product -> !product.contains(common)).toList()));
  }
}
