package org.tacet.engine.gating;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.Senses;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.synthesis.CellMenu;

/**
 * The clock gates that suit a branch, smallest first.
 *
 * @param inverters not empty where the library has gates for the other edge only, so that the clock
 *     is inverted before and after
 */
public record GateCells(List<Cell> gates, List<Cell> inverters) {
  /**
   * Null if the library has none. A test pin is taken only where it is needed or cannot be avoided.
   */
  public static @Nullable GateCells choose(CellMenu menu, boolean onRise, boolean needsTestPin) {
    for (boolean rising : menu.inverters().isEmpty() ? List.of(onRise) : List.of(onRise, !onRise)) {
      for (boolean hasTestPin : List.of(needsTestPin, !needsTestPin)) {
        List<Cell> gates =
            menu.clockGates().stream()
                .filter(
                    cell ->
                        isPlain(cell)
                            && cell.activeOnRise() == rising
                            && (cell.clockGate().test() >= 0) == hasTestPin)
                .sorted(
                    Comparator.<Cell>comparingDouble(cell -> cell.figures().area())
                        .thenComparingDouble(cell -> cell.figures().leakageUw()))
                .toList();
        if (!gates.isEmpty()) {
          return new GateCells(gates, rising == onRise ? List.of() : menu.inverters());
        }
      }
    }
    return null;
  }

  public Cell smallest() {
    return gates.get(0);
  }

  /** The worst setup time of the enable pin. */
  double setupPs(double slewPs) {
    Cell cell = smallest();
    return cell.pin(cell.clockGate().enable()).arcs().stream()
        .filter(
            arc ->
                arc.kind() == TimingArc.Kind.SETUP_RISING
                    || arc.kind() == TimingArc.Kind.SETUP_FALLING)
        .flatMap(arc -> Stream.of(arc.rise(), arc.fall()))
        .filter(Objects::nonNull)
        .mapToDouble(table -> table.at(0, slewPs))
        .max()
        .orElse(0);
  }

  /**
   * The smallest cell that drives a load within its limit and within a delay; else the one that
   * comes closest.
   */
  static Cell size(List<Cell> cells, double loadFf, double mostDelayPs) {
    return cells.stream()
        .filter(cell -> loadFf <= output(cell).maxLoadFf() && delayPs(cell, loadFf) <= mostDelayPs)
        .findFirst()
        .orElseGet(
            () ->
                cells.stream()
                    .min(
                        Comparator.<Cell, Boolean>comparing(
                                cell -> loadFf > output(cell).maxLoadFf())
                            .thenComparingDouble(cell -> delayPs(cell, loadFf)))
                    .orElseThrow());
  }

  /** The most that any of the cells that drive the registers may drive. */
  double maxLoadFf() {
    return (inverters.isEmpty() ? gates : inverters)
        .stream().mapToDouble(cell -> output(cell).maxLoadFf()).max().orElseThrow();
  }

  private static double delayPs(Cell cell, double loadFf) {
    boolean rising = cell.kind() != Cell.Kind.CLOCK_GATE || cell.activeOnRise();
    return output(cell).arcs().stream()
        .map(arc -> arc.value(rising))
        .filter(Objects::nonNull)
        .mapToDouble(table -> table.at(0, loadFf))
        .max()
        .orElse(0);
  }

  private static Pin output(Cell cell) {
    return cell.pin(
        cell.kind() == Cell.Kind.CLOCK_GATE ? cell.clockGate().output() : cell.outputs()[0]);
  }

  /**
   * Whether the gate opens for its enable or its test pin, both latched, and has no other input.
   */
  private static boolean isPlain(Cell cell) {
    ClockGate roles = cell.clockGate();
    Expr plain =
        Expr.variable(roles.enable())
            .or(roles.test() < 0 ? Expr.Constant.FALSE : Expr.variable(roles.test()));
    return !roles.testAfterLatch()
        && cell.inputs().length == (roles.test() < 0 ? 2 : 3)
        && Senses.truthTable(cell, roles.opens()) == Senses.truthTable(cell, plain);
  }
}
