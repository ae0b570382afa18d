package org.tacet.engine.isolation;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tacet.engine.equivalence.BankLatch;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Senses;
import org.tacet.engine.plan.IsolationRules;
import org.tacet.engine.synthesis.CellMenu;

/** The library's cells for one kind of bank. */
public final class BankCells {
  private final List<Cell> cells;
  private final double slewPs;

  public BankCells(CellMenu menu, IsolationRules.Bank kind, double slewPs) {
    this.slewPs = slewPs;
    List<Cell> all =
        switch (kind) {
          case AND -> menu.gates(2, Senses.column(0) & Senses.column(1));
          case OR -> menu.gates(2, Senses.column(0) | Senses.column(1));
          case LATCH ->
              menu.latches().stream().map(BankLatch::asLogic).filter(Objects::nonNull).toList();
        };
    // One control signal serves them all.
    cells =
        all.stream().filter(cell -> passesWhenHigh(cell) == passesWhenHigh(all.get(0))).toList();
  }

  public boolean isEmpty() {
    return cells.isEmpty();
  }

  Cell smallest() {
    return cells.get(0);
  }

  Cell forLoad(double loadFf, double slowness) {
    return forLoad(cells, slewPs, loadFf, slowness);
  }

  /** The first cell that can drive a load, and is no slower than a multiple of the fastest. */
  static Cell forLoad(List<Cell> smallestFirst, double slewPs, double loadFf, double slowness) {
    List<Cell> strong =
        smallestFirst.stream()
            .filter(cell -> cell.pin(cell.outputs()[0]).maxLoadFf() >= loadFf)
            .toList();
    double bestPs =
        strong.stream().mapToDouble(cell -> delayPs(cell, slewPs, loadFf)).min().orElse(0);
    return strong.stream()
        .filter(cell -> delayPs(cell, slewPs, loadFf) <= slowness * bestPs)
        .findFirst()
        .orElse(smallestFirst.get(smallestFirst.size() - 1));
  }

  static double delayPs(Cell cell, double slewPs, double loadFf) {
    return cell.pin(cell.outputs()[0]).arcs().stream()
        .flatMap(arc -> Stream.of(arc.rise(), arc.fall()))
        .filter(Objects::nonNull)
        .mapToDouble(table -> table.at(slewPs, loadFf))
        .max()
        .orElse(0);
  }

  /** The pin for the operand. */
  static int operandPin(Cell cell) {
    return cell.inputs()[passes(cell, 1, true) || passes(cell, 1, false) ? 0 : 1];
  }

  static boolean passesWhenHigh(Cell cell) {
    return passes(cell, 1, true) || passes(cell, 0, true);
  }

  /**
   * Whether the output follows one of the two inputs while the other, by its position, has a level.
   */
  private static boolean passes(Cell cell, int control, boolean level) {
    return Senses.passes(
        cell, cell.outputs()[0], cell.inputs()[1 - control], cell.inputs()[control], level);
  }
}
