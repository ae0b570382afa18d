package org.tacet.engine.format.rtl;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Storage;
import org.tacet.engine.logic.Expr;

/** The smallest plain flip-flop or latch of the library for each of Yosys's kinds. */
final class StorageCells {
  /** A signal of a cell, or its complement. */
  private record Literal(int signal, boolean inverted) {
    static @Nullable Literal of(Expr expr) {
      if (expr instanceof Expr.Not not && not.operand() instanceof Expr.Variable variable) {
        return new Literal(variable.index(), true);
      }
      return expr instanceof Expr.Variable variable ? new Literal(variable.index(), false) : null;
    }

    String polarity() {
      return inverted ? "N" : "P";
    }
  }

  /** For each kind, the techmap module that builds it. */
  private final Map<String, String> rules = new TreeMap<>();

  StorageCells(List<Cell> usable) {
    usable.stream()
        .filter(cell -> cell.kind() == Cell.Kind.FLIP_FLOP || cell.kind() == Cell.Kind.LATCH)
        .filter(cell -> cell.storage().size() == 1)
        .sorted(Comparator.comparingDouble(cell -> cell.figures().area()))
        .forEach(this::consider);
  }

  /** The command that leaves only the kinds which the library has. */
  String legaliseCommand() {
    return "dfflegalize"
        + rules.keySet().stream()
            .map(kind -> " -cell " + kind + " x")
            .collect(Collectors.joining());
  }

  boolean hasLatch() {
    return rules.keySet().stream().anyMatch(kind -> kind.startsWith("$_DLATCH"));
  }

  String techmap() {
    return String.join("", rules.values());
  }

  private void consider(Cell cell) {
    Storage bit = cell.storage().get(0);
    Literal clock = Literal.of(bit.clock());
    Literal data = Literal.of(bit.data());
    if (clock == null || data == null) {
      return;
    }
    // A cell that stores the complement of its data holds a 1 when it is cleared.
    Expr resets = data.inverted ? bit.preset() : bit.clear();
    Expr sets = data.inverted ? bit.clear() : bit.preset();
    Literal reset = Literal.of(resets);
    Literal set = Literal.of(sets);
    Literal output = output(cell, data.inverted);
    int[] used =
        Stream.of(clock, data, reset, set)
            .filter(Objects::nonNull)
            .mapToInt(Literal::signal)
            .sorted()
            .toArray();
    if (output == null
        || !Arrays.equals(used, cell.inputs())
        || (reset == null && !resets.equals(Expr.Constant.FALSE))
        || (set == null && !sets.equals(Expr.Constant.FALSE))) {
      return;
    }
    boolean latch = cell.kind() == Cell.Kind.LATCH;
    String family = latch ? "$_DLATCH" : "$_DFF";
    Map<Literal, String> pins = new LinkedHashMap<>();
    pins.put(clock, latch ? "E" : "C");
    pins.put(data, "D");
    String ports = pins.get(clock) + ", D";
    String kind = family + "_" + clock.polarity() + "_";
    if (reset != null && set != null) {
      kind = family + "SR_" + clock.polarity() + set.polarity() + reset.polarity() + "_";
      ports += ", R, S";
      pins.put(reset, "R");
      // In Yosys's cell the reset wins, whatever the library's does.
      boolean resetWins =
          bit.stateWhenBoth() == data.inverted
              && (bit.complementaryWhenBoth()
                  || Arrays.equals(
                      cell.function(output.signal).variables(), new int[] {cell.stateSignal(0)}));
      String released = reset.inverted == set.inverted ? "~R" : "R";
      pins.put(set, resetWins ? "S" : (set.inverted ? "S | " : "S & ") + released);
    } else if (reset != null || set != null) {
      Literal force = reset != null ? reset : Objects.requireNonNull(set);
      kind = family + "_" + clock.polarity() + force.polarity() + (reset != null ? "0_" : "1_");
      ports += ", R";
      pins.put(force, "R");
    }
    pins.put(output, "stored");
    StringJoiner connections = new StringJoiner(", ");
    pins.forEach(
        (pin, net) -> connections.add(".\\" + cell.pin(pin.signal).name() + " (" + net + ")"));
    rules.putIfAbsent(
        kind,
        "module \\%s (input %s, output Q); wire stored; \\%s _TECHMAP_REPLACE_ (%s); assign Q = %sstored; endmodule\n"
            .formatted(kind, ports, cell.name(), connections, output.inverted ? "~" : ""));
  }

  /** An output pin, inverted if it shows the complement of the data; one that does not is best. */
  private static @Nullable Literal output(Cell cell, boolean storesComplement) {
    Literal best = null;
    for (int pin : cell.outputs()) {
      Literal shown = Literal.of(cell.function(pin));
      if (shown != null && shown.signal >= cell.stateSignal(0) && (best == null || best.inverted)) {
        best =
            new Literal(
                pin, shown.inverted ^ (shown.signal != cell.stateSignal(0)) ^ storesComplement);
      }
    }
    return best;
  }
}
