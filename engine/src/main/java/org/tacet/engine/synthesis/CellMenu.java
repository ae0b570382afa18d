package org.tacet.engine.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.Senses;

/** The library cells that may be added, by what they do. */
public final class CellMenu {
  /** The most inputs of a cell on the menu. */
  static final int MOST_INPUTS = 4;

  /**
   * A way to compute a function of some operands with one cell.
   *
   * @param operands for each of the cell's inputs, the operand that goes there
   * @param inverted a bit for each operand that the cell needs inverted
   * @param table the function of the operands
   */
  record Match(Choice choice, List<Integer> operands, int inverted, long table) {}

  /**
   * A cell, with rough figures for comparing it with others.
   *
   * @param outputFj inside, for one change of the output
   * @param inputFj to move one input
   * @param delayPs the slowest arc, under a light load
   */
  record Choice(Cell cell, double outputFj, double inputFj, double delayPs) {}

  private final List<Cell> usable;
  private final List<Map<Long, List<Match>>> matchesByTable = new ArrayList<>();
  private final List<List<Match>> plainMatches = new ArrayList<>();
  private final double slewPs;
  private final double wireFf;

  public CellMenu(Library library, Predicate<Cell> allowed, double slewPs, double wireFf) {
    this.slewPs = slewPs;
    this.wireFf = wireFf;
    usable = library.cells().stream().filter(allowed).toList();
    for (int inputs = 0; inputs <= MOST_INPUTS; inputs++) {
      matchesByTable.add(new HashMap<>());
      plainMatches.add(new ArrayList<>());
    }
    List<Choice> choices =
        usable.stream()
            .filter(CellMenu::isPlainGate)
            .map(this::describe)
            .sorted(
                Comparator.<Choice>comparingDouble(choice -> choice.cell().figures().area())
                    .thenComparingDouble(
                        choice -> choice.delayPs() * (choice.outputFj() + choice.inputFj())))
            .toList();
    Set<List<Long>> functions = new HashSet<>();
    for (Choice choice : choices) {
      Cell cell = choice.cell();
      if (functions.add(
          List.of(
              (long) cell.inputs().length,
              Senses.truthTable(cell, cell.function(cell.outputs()[0]))))) {
        addMatches(choice, new ArrayList<>());
      }
    }
  }

  public List<Cell> cells() {
    return usable;
  }

  public List<Cell> clockGates() {
    return usable.stream().filter(cell -> cell.kind() == Cell.Kind.CLOCK_GATE).toList();
  }

  public List<Cell> flipFlops() {
    return usable.stream().filter(cell -> cell.kind() == Cell.Kind.FLIP_FLOP).toList();
  }

  /** Every latch, smallest first. */
  public List<Cell> latches() {
    return smallestFirst(cell -> cell.kind() == Cell.Kind.LATCH);
  }

  /** Every gate with a truth table over its inputs, smallest first. */
  public List<Cell> gates(int inputs, long table) {
    return smallestFirst(
        cell ->
            isPlainGate(cell)
                && cell.inputs().length == inputs
                && Senses.truthTable(cell, cell.function(cell.outputs()[0])) == table);
  }

  /** Every inverter, smallest first. */
  public List<Cell> inverters() {
    return gates(1, ~Senses.column(0));
  }

  private List<Cell> smallestFirst(Predicate<Cell> wanted) {
    return usable.stream()
        .filter(wanted)
        .sorted(Comparator.comparingDouble(cell -> cell.figures().area()))
        .toList();
  }

  /** A cell with an output that is always the given value, or null. */
  public @Nullable Cell tie(boolean value) {
    return usable.stream()
        .filter(
            cell ->
                cell.kind() == Cell.Kind.LOGIC
                    && cell.inputs().length == 0
                    && tiePin(cell, value) >= 0)
        .findFirst()
        .orElse(null);
  }

  /** The output of a tie cell that has a value, or -1. */
  public static int tiePin(Cell cell, boolean value) {
    return Arrays.stream(cell.outputs())
        .filter(pin -> (Senses.truthTable(cell, cell.function(pin)) != 0) == value)
        .findFirst()
        .orElse(-1);
  }

  /** The delay of a small two-input gate. */
  public double typicalDelayPs() {
    return matches(2, ~(Senses.column(0) & Senses.column(1))).stream()
        .mapToDouble(match -> match.choice().delayPs())
        .min()
        .orElse(slewPs);
  }

  /** The energy that a small gate takes for each change of an input. */
  public double typicalEnergyFj() {
    return plainMatches(2).stream()
        .limit(2)
        .mapToDouble(match -> match.choice().inputFj() + match.choice().outputFj() / 2)
        .average()
        .orElse(0);
  }

  public double xorDelayPs() {
    return xor().mapToDouble(Choice::delayPs).min().orElse(2 * typicalDelayPs());
  }

  public double xorInputFj() {
    return xor().mapToDouble(Choice::inputFj).min().orElse(typicalEnergyFj());
  }

  public double xorOutputFj() {
    return xor().mapToDouble(Choice::outputFj).min().orElse(2 * typicalEnergyFj());
  }

  public double xorLeakageUw() {
    return xor().mapToDouble(choice -> choice.cell().figures().leakageUw()).min().orElse(0);
  }

  private Stream<Choice> xor() {
    return matches(2, Senses.column(0) ^ Senses.column(1)).stream().map(Match::choice);
  }

  List<Match> matches(int operands, long table) {
    return matchesByTable.get(operands).getOrDefault(table, List.of());
  }

  /** The matches that need no operand inverted, smallest cell first. */
  List<Match> plainMatches(int operands) {
    return plainMatches.get(operands);
  }

  private static boolean isPlainGate(Cell cell) {
    return cell.kind() == Cell.Kind.LOGIC
        && cell.outputs().length == 1
        && cell.inputs().length >= 1
        && cell.inputs().length <= MOST_INPUTS
        && Arrays.stream(cell.inputs())
            .allMatch(
                pin ->
                    cell.pin(cell.outputs()[0]).arcs().stream().anyMatch(arc -> arc.from() == pin));
  }

  private Choice describe(Cell cell) {
    Pin output = cell.pin(cell.outputs()[0]);
    double inputFf =
        wireFf
            + Arrays.stream(cell.inputs())
                .mapToDouble(pin -> cell.pin(pin).capacitanceFf())
                .average()
                .orElse(0);
    double loadFf = 2 * wireFf + Math.min(inputFf, 3 * wireFf);
    double outputFj =
        output.energies().stream()
            .flatMap(energy -> Stream.of(energy.rise(), energy.fall()))
            .filter(Objects::nonNull)
            .mapToDouble(table -> table.clampedAt(slewPs, loadFf))
            .average()
            .orElse(0);
    double delayPs =
        output.arcs().stream()
            .flatMap(arc -> Stream.of(arc.rise(), arc.fall()))
            .filter(Objects::nonNull)
            .mapToDouble(table -> table.at(slewPs / 2, loadFf))
            .max()
            .orElse(0);
    double volts = cell.figures().volts();
    return new Choice(cell, Math.max(0, outputFj), inputFf * volts * volts / 2, delayPs);
  }

  /** Adds every order of the operands that begins as given, under every choice of inversions. */
  private void addMatches(Choice choice, List<Integer> order) {
    Cell cell = choice.cell();
    int count = cell.inputs().length;
    for (int operand = 0; operand < count; operand++) {
      if (!order.contains(operand)) {
        order.add(operand);
        addMatches(choice, order);
        order.remove(order.size() - 1);
      }
    }
    for (int inverted = 0; order.size() == count && inverted < 1 << count; inverted++) {
      long[] signals = new long[cell.signalCount()];
      for (int k = 0; k < count; k++) {
        signals[cell.inputs()[k]] = Senses.column(order.get(k)) ^ -(inverted >> order.get(k) & 1L);
      }
      Match match =
          new Match(
              choice,
              List.copyOf(order),
              inverted,
              cell.function(cell.outputs()[0]).evaluate(signals));
      List<Match> alike =
          matchesByTable.get(count).computeIfAbsent(match.table(), unused -> new ArrayList<>());
      if (alike.stream().noneMatch(other -> other.inverted() == match.inverted())) {
        alike.add(match);
        if (inverted == 0) {
          plainMatches.get(count).add(match);
        }
      }
    }
  }
}
