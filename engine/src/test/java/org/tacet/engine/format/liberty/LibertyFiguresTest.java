package org.tacet.engine.format.liberty;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.tacet.engine.format.liberty.Samples.UNITS;
import static org.tacet.engine.format.liberty.Samples.cell;
import static org.tacet.engine.format.liberty.Samples.inputs;
import static org.tacet.engine.format.liberty.Samples.pin;
import static org.tacet.engine.format.liberty.Samples.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Library;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.plan.Located;

class LibertyFiguresTest {
  private static final String BUFFER =
      """
      library (l) { %s nom_voltage : %s;
        cell (%s) { cell_leakage_power : 2;
          pin (A) { direction : input; capacitance : 3; rise_capacitance : 4; }
          pin (Y) { direction : output; function : A; max_capacitance : 7;
            timing () { related_pin : A; cell_rise (scalar) { values ("5"); } }
            internal_power () { related_pin : A; power (scalar) { values ("6"); } } } } }
      """;

  @Test
  void convertsEachFileFromItsOwnUnits(@TempDir Path folder) throws IOException {
    String large =
        "time_unit : \"100ps\"; capacitive_load_unit (1, pF); leakage_power_unit : 10nW; voltage_unit : 100mV;";
    Path first =
        Files.writeString(
            folder.resolve("a b.lib"),
            BUFFER.formatted(large, "12", "large"),
            StandardCharsets.UTF_16);
    Path second =
        Files.writeString(
            folder.resolve("c.lib"),
            BUFFER.formatted(UNITS, "0.7", "small") + BUFFER.formatted(UNITS, "9", "large"));
    Library library =
        LibertyReader.read(
            Stream.of(first, second).map(file -> new Located<>(file, Place.of(file))).toList());
    assertArrayEquals(
        new double[] {1.2, 0.02, 3000, 4000, 3000, 7000, 500, 60, 60},
        figures(library.find("large")),
        1e-9);
    assertArrayEquals(
        new double[] {0.7, 2, 3, 4, 3, 7, 5, 6, 6}, figures(library.find("small")), 1e-9);
  }

  private static double[] figures(Cell cell) {
    Pin a = pin(cell, "A");
    Pin y = pin(cell, "Y");
    return new double[] {
      cell.figures().volts(),
      cell.figures().leakageUw(),
      a.capacitanceFf(),
      a.riseCapacitanceFf(),
      a.fallCapacitanceFf(),
      y.maxLoadFf(),
      y.arcs().get(0).rise().at(0, 0),
      y.energies().get(0).rise().at(0, 0),
      y.energies().get(0).fall().at(0, 0)
    };
  }

  @Test
  void refusesUnitsThatItWouldHaveToGuess() {
    assertThrows(InputException.class, () -> cell("time_unit : 1pF;", ""));
    assertThrows(InputException.class, () -> cell("", "cell_leakage_power : 1;"));
  }

  @ParameterizedTest
  @CsvSource({
    "input_net_transition total_output_net_capacitance, 1 2 3 4, 3, 2",
    "total_output_net_capacitance input_net_transition, 1 2 3 4, 2, 3",
    "constrained_pin_transition related_pin_transition, 1 2 3 4, 2, 3",
    "total_output_net_capacitance, 1 2, 1, 2",
    "input_net_transition related_out_total_output_net_capacitance total_output_net_capacitance, 1 2 3 4 5 6 7 8, 5, 2"
  })
  void putsAxesInOrder(String variables, String values, double firstHigh, double secondHigh) {
    Table table = table(variables, "values (\"" + values + "\");");
    assertEquals(1, table.at(0, 0));
    assertEquals(firstHigh, table.at(10, 0));
    assertEquals(secondHigh, table.at(0, 10));
  }

  @Test
  void prefersATablesOwnIndexAndChecksItsSize() {
    assertEquals(
        2, table("input_net_transition", "index_1 (\"40, 20\"); values (\"3, 1\");").at(30, 0));
    assertThrows(
        InputException.class, () -> table("input_net_transition", "values (\"1, 2, 3\");"));
  }

  private static Table table(String variables, String body) {
    StringBuilder template = new StringBuilder("lu_table_template (t) {");
    int axis = 0;
    for (String variable : Attribute.words(variables)) {
      axis++;
      template.append("variable_" + axis + " : " + variable + "; index_" + axis + " (\"0, 10\");");
    }
    String timing = "timing () { related_pin : A; cell_rise (t) {" + body + "} }";
    return pin(cell(UNITS + template + "}", inputs("A") + "pin (Y) {" + timing + "}"), "Y")
        .arcs()
        .get(0)
        .rise();
  }

  @Test
  void fallsBackForLeakageAndCapacitance() {
    String defaults = UNITS + "default_cell_leakage_power : 9; default_input_pin_cap : 5;";
    String states =
        """
        leakage_power () { related_pg_pin : VDD; when : A; value : 1; }
        leakage_power () { related_pg_pin : VDD; when : "!A"; value : 3; }
        leakage_power () { related_pg_pin : VBB; when : A; value : 99; }
        leakage_power () { related_pg_pin : VBB; value : 10; }
        """;
    assertEquals(12, cell(defaults, states).figures().leakageUw());
    assertEquals(4, cell(defaults, states + "cell_leakage_power : 4;").figures().leakageUw());
    assertEquals(9, cell(defaults, "").figures().leakageUw());
    assertEquals(5, pin(cell(defaults, inputs("A")), "A").fallCapacitanceFf());
  }

  @Test
  void derivesMissingSenses() {
    Cell cell =
        cell(
            inputs("A, B, S")
                + "pin (Y) { direction : output; function : \"A S + B' S'\"; timing () { related_pin : \"A B S\"; } }");
    assertEquals(
        List.of(TimingArc.Sense.POSITIVE, TimingArc.Sense.NEGATIVE, TimingArc.Sense.NON_UNATE),
        pin(cell, "Y").arcs().stream().map(TimingArc::sense).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "combinational_rise, COMBINATIONAL true false",
    "combinational_fall, COMBINATIONAL false true",
    "three_state_enable, COMBINATIONAL true true",
    "preset, ASYNCHRONOUS true true",
    "falling_edge, FALLING_EDGE true true",
    "recovery_rising, SETUP_RISING true true",
    "removal_falling, HOLD_FALLING true true",
    "min_pulse_width, ''"
  })
  void mapsTimingTypes(String type, String expected) {
    String timing =
        "timing () { related_pin : A; intrinsic_rise : 1; intrinsic_fall : 2; timing_type : "
            + type
            + "; }";
    assertEquals(
        expected,
        pin(cell(inputs("A") + "pin (Y) {" + timing + "}"), "Y").arcs().stream()
            .map(arc -> arc.kind() + " " + (arc.rise() != null) + " " + (arc.fall() != null))
            .collect(Collectors.joining()));
  }

  @Test
  void numbersSuppliesAndSurvivesUnknownNames() {
    Cell cell =
        cell(
            inputs("A, B")
                + """
                pin (Y) { direction : output; function : "A B";
                  internal_power () { related_pin : "A B"; related_pg_pin : VDD; when : "Y & !ghost"; }
                  internal_power () { related_pg_pin : VSS; }
                  timing () { related_pin : ghost; } }
                """);
    assertEquals(
        List.of("0 0 Y", "1 0 Y", "-1 1 1"),
        pin(cell, "Y").energies().stream()
            .map(e -> e.cause() + " " + e.supply() + " " + text(cell, e.when()))
            .toList());
    assertFalse(cell.figures().usable());
  }
}
