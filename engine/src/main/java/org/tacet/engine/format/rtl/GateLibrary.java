package org.tacet.engine.format.rtl;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.RtlCode;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;

/**
 * The library as Yosys and ABC get it. Writing it anew, from what Tacet has read, joins several
 * files and their units, and leaves out the cells that must not be used.
 */
final class GateLibrary {
  /** Marks the declarations of library cells, which are not to be written out again. */
  static final String MARK = "tacet_library";

  private static final int MOST_INPUTS = 6;
  private static final double[] SLEWS = {0.25, 1, 4, 16};
  private static final double[] LOADS = {0.5, 2, 8, 32, 128};

  private final List<Cell> usable;
  private final List<Cell> gates;
  private final double unitLoadFf;
  private final double unitSlewPs;

  /** Takes cells whose names and pins are plain identifiers. */
  GateLibrary(List<Cell> usable, Place asker) {
    this.usable = usable;
    gates = usable.stream().filter(GateLibrary::isGate).toList();
    Cell inverter = smallest(1, 0b01).orElseThrow(() -> lacks("inverter", asker));
    if (smallest(1, 0b10).isEmpty()) {
      throw lacks("buffer", asker);
    }
    if (IntStream.of(0b1000, 0b0111, 0b1110, 0b0001)
        .allMatch(table -> smallest(2, table).isEmpty())) {
      throw lacks("AND, NAND, OR or NOR gate of two inputs", asker);
    }
    unitLoadFf = Math.max(inverter.pin(inverter.inputs()[0]).capacitanceFf(), 0.01);
    unitSlewPs =
        Math.max(worst(inverter, inverter.inputs()[0], TimingArc::riseSlew, 0, 4 * unitLoadFf), 1);
  }

  static boolean hasPlainNames(Cell cell) {
    return Stream.concat(Stream.of(cell.name()), cell.pins().stream().map(Pin::name))
        .allMatch(name -> name.matches("[A-Za-z_]\\w*"));
  }

  /** Every cell's ports, so that the RTL may instantiate any. */
  static String declarations(Library library) {
    StringBuilder text = new StringBuilder();
    for (Cell cell : library.cells()) {
      Map<String, List<Pin>> ports = new LinkedHashMap<>();
      for (Pin pin : cell.pins()) {
        String bus = pin.bus();
        String port = bus != null && pin.name().startsWith(bus + "[") ? bus : pin.name();
        ports.computeIfAbsent(port, unused -> new ArrayList<>()).add(pin);
      }
      if (Settings.canEscape(cell.name())
          && ports.keySet().stream().allMatch(Settings::canEscape)) {
        StringJoiner list = new StringJoiner(", ", "(", "); endmodule\n");
        ports.forEach(
            (port, pins) ->
                list.add(
                    direction(pins.get(0))
                        + (pins.size() > 1 ? " [" + (pins.size() - 1) + ":0]" : "")
                        + " \\"
                        + port
                        + " "));
        text.append("(* blackbox, " + MARK + " *) module \\")
            .append(cell.name())
            .append(' ')
            .append(list);
      }
    }
    return text.toString();
  }

  /** The command that puts tie cells in place of constants, as far as there are any. */
  String tieCommand() {
    String options = tie("-hicell", Expr.Constant.TRUE) + tie("-locell", Expr.Constant.FALSE);
    return options.isEmpty() ? "" : "hilomap -singleton" + options;
  }

  String liberty() {
    StringBuilder text = new StringBuilder();
    text.append(
        """
        library (gates) {
        delay_model : table_lookup; time_unit : "1ps"; capacitive_load_unit (1, ff);
        lu_table_template (grid) {
        variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
        """);
    text.append(axes()).append("}\n");
    for (Cell gate : gates) {
      text.append("cell (" + gate.name() + ") {\narea : " + number(gate.figures().area()) + ";\n");
      for (int input : gate.inputs()) {
        Pin pin = gate.pin(input);
        text.append(
            "pin ("
                + pin.name()
                + ") { direction : input; capacitance : "
                + number(pin.capacitanceFf())
                + "; }\n");
      }
      int output = gate.outputs()[0];
      String function =
          gate.function(output)
              .text(pin -> gate.pin(pin).name())
              .replace("&&", "&")
              .replace("||", "|");
      text.append(
          "pin ("
              + gate.pin(output).name()
              + ") { direction : output; function : \""
              + function
              + "\";\n");
      for (int input : gate.inputs()) {
        text.append(
                "timing () { related_pin : \""
                    + gate.pin(input).name()
                    + "\"; timing_sense : non_unate;\n")
            .append(table("cell_rise", gate, input, TimingArc::rise))
            .append(table("cell_fall", gate, input, TimingArc::fall))
            .append(table("rise_transition", gate, input, TimingArc::riseSlew))
            .append(table("fall_transition", gate, input, TimingArc::fallSlew))
            .append("}\n");
      }
      text.append("}\n}\n");
    }
    return text.append("}\n").toString();
  }

  private static String direction(Pin pin) {
    return pin.isInput() || pin.direction() == Direction.POWER
        ? "input"
        : pin.isOutput() ? "output" : "inout";
  }

  private static boolean isGate(Cell cell) {
    return cell.kind() == Cell.Kind.LOGIC
        && cell.outputs().length == 1
        && cell.inputs().length >= 1
        && cell.inputs().length <= MOST_INPUTS
        && Arrays.equals(cell.function(cell.outputs()[0]).variables(), cell.inputs());
  }

  private Optional<Cell> smallest(int inputs, int truthTable) {
    return gates.stream()
        .filter(gate -> gate.inputs().length == inputs && truthTable(gate) == truthTable)
        .min(Comparator.comparingDouble(gate -> gate.figures().area()));
  }

  /** Of a gate with one or two inputs. */
  private static long truthTable(Cell gate) {
    long[] values = new long[gate.signalCount()];
    int[] inputs = gate.inputs();
    values[inputs[inputs.length - 1]] = 0b1100;
    values[inputs[0]] = 0b1010;
    return gate.function(gate.outputs()[0]).evaluate(values) & (inputs.length == 1 ? 0b11 : 0b1111);
  }

  private static InputException lacks(String what, Place asker) {
    return new InputException(
        RtlCode.CANNOT_MAP, asker, "the RTL cannot be mapped: the library has no usable " + what);
  }

  private String tie(String option, Expr level) {
    return usable.stream()
        .filter(cell -> cell.kind() == Cell.Kind.LOGIC && cell.inputs().length == 0)
        .sorted(Comparator.comparingDouble(cell -> cell.figures().area()))
        .flatMap(
            cell ->
                Arrays.stream(cell.outputs())
                    .filter(pin -> cell.function(pin).equals(level))
                    .mapToObj(pin -> " " + option + " " + cell.name() + " " + cell.pin(pin).name()))
        .findFirst()
        .orElse("");
  }

  private String axes() {
    return "index_1 ("
        + row(SLEWS, slew -> slew * unitSlewPs)
        + "); index_2 ("
        + row(LOADS, load -> load * unitLoadFf)
        + ");\n";
  }

  private String table(
      String name, Cell gate, int input, Function<TimingArc, @Nullable Table> part) {
    return Arrays.stream(SLEWS)
        .mapToObj(
            slew ->
                row(LOADS, load -> worst(gate, input, part, slew * unitSlewPs, load * unitLoadFf)))
        .collect(Collectors.joining(", ", name + " (grid) { " + axes() + "values (", "); }\n"));
  }

  /** At least a little, since ABC takes a gate without delay for a mistake. */
  private static double worst(
      Cell gate,
      int input,
      Function<TimingArc, @Nullable Table> part,
      double slewPs,
      double loadFf) {
    double worst = 0.01;
    for (TimingArc arc : gate.pin(gate.outputs()[0]).arcs()) {
      Table table = part.apply(arc);
      if (arc.from() == input && table != null) {
        worst = Math.max(worst, table.at(slewPs, loadFf));
      }
    }
    return worst;
  }

  private static String row(double[] steps, DoubleUnaryOperator value) {
    return Arrays.stream(steps)
        .map(value)
        .mapToObj(GateLibrary::number)
        .collect(Collectors.joining(", ", "\"", "\""));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e5), 5).toPlainString();
  }
}
