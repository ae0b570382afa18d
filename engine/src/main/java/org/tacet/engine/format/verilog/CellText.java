package org.tacet.engine.format.verilog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Annotation;

/** Writes an instance that has no text yet. */
final class CellText {
  private CellText() {}

  /**
   * The cell's connections by port. Ports with nothing on them are left out.
   *
   * @param pinText the expression on a pin, or null
   * @param spareWire declares a wire for an open bit of a bus
   */
  static Map<String, String> connections(
      Cell cell, IntFunction<@Nullable String> pinText, Supplier<String> spareWire) {
    Map<String, String> connections = new LinkedHashMap<>();
    CellPorts.group(cell)
        .forEach(
            (port, pins) -> {
              String text = expression(cell, pins, pinText, spareWire);
              if (!text.isEmpty()) {
                connections.put(port, text);
              }
            });
    return connections;
  }

  /** What is on a port with the given pins, the least significant first; empty if nothing is. */
  static String expression(
      Cell cell, int[] pins, IntFunction<@Nullable String> pinText, Supplier<String> spareWire) {
    List<@Nullable String> bits = new ArrayList<>();
    for (int pin : pins) {
      bits.add(pinText.apply(pin));
    }
    if (bits.stream().allMatch(Objects::isNull)) {
      return "";
    }
    StringJoiner joined =
        pins.length == 1 ? new StringJoiner("") : new StringJoiner(", ", "{", "}");
    for (int k = pins.length - 1; k >= 0; k--) {
      String bit = bits.get(k);
      joined.add(bit != null ? bit : cell.pin(pins[k]).isInput() ? "1'bz" : spareWire.get());
    }
    return joined.toString();
  }

  static String connection(String port, String expression) {
    return "." + Names.escape(port) + "(" + expression + ")";
  }

  /** Whole lines, indented. */
  static String statement(
      Cell cell, String name, Map<String, String> connections, @Nullable Annotation note) {
    StringJoiner list = new StringJoiner(",\n    ", "(\n    ", "\n  )").setEmptyValue("()");
    connections.forEach((port, text) -> list.add(connection(port, text)));
    return (note == null ? "" : AnnotationText.of(note))
        + ("  " + Names.escape(cell.name()) + " " + Names.escape(name) + " " + list + ";\n");
  }
}
