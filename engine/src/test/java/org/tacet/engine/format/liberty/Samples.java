package org.tacet.engine.format.liberty;

import java.nio.file.Path;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.Pin;
import org.tacet.engine.logic.Expr;

/** Small libraries for tests. */
final class Samples {
  static final String UNITS =
      "time_unit : 1ps; capacitive_load_unit (1, ff); leakage_power_unit : 1uW; nom_voltage : 1;\n";

  private Samples() {}

  static Library read(String text) {
    return LibertyReader.read(TextInput.of(Path.of("sample.lib"), text));
  }

  /** The one cell of a library with that header. */
  static Cell cell(String header, String body) {
    return read("library (l) {" + header + "cell (c) {" + body + "} }").find("c");
  }

  static Cell cell(String body) {
    return cell(UNITS, body);
  }

  static String inputs(String names) {
    return "pin (" + names + ") { direction : input; }";
  }

  static String output(String name, String function) {
    return "pin (" + name + ") { direction : output; function : \"" + function + "\"; }";
  }

  static Pin pin(Cell cell, String name) {
    return cell.pin(cell.pinIndex(name));
  }

  static String function(Cell cell, String output) {
    return text(cell, pin(cell, output).function());
  }

  /** An expression with pins by name, and state signals as s0, s1 and so on. */
  static String text(Cell cell, Expr expr) {
    int pins = cell.pins().size();
    return expr.text(k -> k < pins ? cell.pin(k).name() : "s" + (k - pins));
  }
}
