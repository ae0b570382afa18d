package org.tacet.engine.format.liberty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.engine.format.liberty.Samples.UNITS;
import static org.tacet.engine.format.liberty.Samples.cell;
import static org.tacet.engine.format.liberty.Samples.function;
import static org.tacet.engine.format.liberty.Samples.inputs;
import static org.tacet.engine.format.liberty.Samples.output;
import static org.tacet.engine.format.liberty.Samples.pin;
import static org.tacet.engine.format.liberty.Samples.read;
import static org.tacet.engine.format.liberty.Samples.text;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.TimingArc;

class LibertySyntaxTest {
  private static final String WHOLE =
      """
      /* a comment with { and " */
      library (l) {
        time_unit : "1ns" leakage_power_unit : 1nW nom_voltage : 0.9
        capacitive_load_unit (1, pf)
        input_voltage (v) { vih : 0.7 * VDD ; } // skipped
        lu_table_template (t) { variable_1 : input_net_transition; index_1 ("0.1, \\
          0.2"); }
        cell ("c") {
          area : 2.5 /* um2 */
          vendor_data (x) { inner () { note : "} {"; } }
          pin (A, B) { direction : input capacitance : 0.002 }
          pin (Y) {
            direction : output;
            function : (A \\
              B)';
            timing () { related_pin : "A B"; cell_rise (t) { values ( \\
              "0.01, 0.03" ); } }
          }
        }
      }""";

  @Test
  void readsCommentsContinuationsAndMissingSemicolons() {
    Cell cell = read(WHOLE).find("c");
    assertEquals(new Cell.Figures(2.5, 0, 0.9, true), cell.figures());
    assertEquals(2, pin(cell, "B").capacitanceFf(), 1e-9);
    assertEquals("!(A && B)", function(cell, "Y"));
    assertEquals(List.of(0, 1), pin(cell, "Y").arcs().stream().map(TimingArc::from).toList());
    assertEquals(20, pin(cell, "Y").arcs().get(1).rise().at(150, 0), 1e-9);
    assertEquals(8, cell.place().line());
  }

  @Test
  void refusesAFileCutAnywhere() {
    for (int length = 0; length < WHOLE.length(); length++) {
      String cut = WHOLE.substring(0, length);
      Diagnostic error = assertThrows(InputException.class, () -> read(cut), cut).diagnostic();
      assertEquals(FileCode.SYNTAX, error.code(), cut);
      assertTrue(error.place().line() >= Math.max(1, cut.lines().count()), cut);
    }
  }

  @Test
  void neverCrashesOnADamagedCharacter() {
    int refused = 0;
    for (int at = 0; at < WHOLE.length(); at++) {
      for (String damage : List.of("", "(", ")", "{", "}", "\"", ":", ",", "9", "\\")) {
        try {
          read(WHOLE.substring(0, at) + damage + WHOLE.substring(at + 1));
        } catch (InputException e) {
          assertTrue(e.diagnostic().place().line() > 0, e.getMessage());
          refused++;
        }
      }
    }
    assertTrue(refused > WHOLE.length());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          A B + C      => (A && B) || C
          A + B * C    => A || (B && C)
          A & B ^ C    => A && (B ^ C)
          A' B         => !A && B
          (A|B)'C      => !(A || B) && C
          !A B''       => !A && B
          A (B + !C)   => A && (B || !C)
          A & 1 | 0    => A
          """)
  void followsThePrecedenceOfOperators(String source, String expected) {
    assertEquals(expected, function(cell(inputs("A, B, C") + output("Y", source)), "Y"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          area : 1,5;                                           => '1,5' where a number belongs
          area : NaN;                                           => 'NaN' where a number belongs
          pin (Y) { direction : output; function : "(1"; }      => not closed
          pin (Y) { direction : output; function : "1 +"; }     => operand missing
          pin (Y) { direction : sideways; }                     => must be input, output
          bus (D) { bus_type : word; }                          => 'word', an unknown type
          cell (d) { }                                          => lacks its '}'
          include_file (more.lib);                              => not followed
          ff_bank (IQ, IQN, many) { }                           => a width from 1
          } time_unit : 1ns; cell (d) {                         => after its first cell
          pin (Y) { internal_power () { power (t) { values ("1, 2"); } } } => no power_lut_template
          """)
  void saysWhatIsWrong(String body, String cause) {
    String message = assertThrows(InputException.class, () -> cell(body)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void refusesNestingThatWouldOverflowTheStack() {
    assertThrows(InputException.class, () -> cell(output("Y", "(".repeat(100_000))));
    assertThrows(InputException.class, () -> cell("pin (A) {".repeat(100_000)));
  }

  @Test
  void takesBusesApart() {
    Cell cell =
        cell(
            UNITS + "type (down) { bit_from : 2; bit_to : 1; } type (up) { bit_width : 2; }",
            """
            pg_pin (VDD) { pg_type : primary_power; }
            bus (A) { bus_type : down; direction : input; capacitance : 3;
              pin (A[1]) { capacitance : 4; } }
            pin (S) { direction : input; }
            pin (N) { direction : internal; function : "!S"; }
            bus (Y) { bus_type : up; pin (Y[0:1]) { direction : output; function : "A & N";
              timing () { related_pin : "A S"; } } }
            pin (Z) { direction : output; function : "A[2] ^ Y[1]"; timing () { related_pin : A; } }
            """);
    assertEquals(
        List.of("A[2]", "A[1]", "S", "Y[0]", "Y[1]", "Z", "VDD"),
        cell.pins().stream().map(Pin::name).toList());
    assertEquals("A", pin(cell, "A[1]").bus());
    assertEquals(3, pin(cell, "A[2]").capacitanceFf());
    assertEquals(4, pin(cell, "A[1]").capacitanceFf());
    assertEquals(Direction.POWER, pin(cell, "VDD").direction());
    assertEquals("A[2] && !S", function(cell, "Y[0]"));
    assertEquals("A[2] ^ (A[1] && !S)", function(cell, "Z"));
    assertEquals(List.of(1, 2), pin(cell, "Y[1]").arcs().stream().map(TimingArc::from).toList());
    assertEquals(List.of(0, 1), pin(cell, "Z").arcs().stream().map(TimingArc::from).toList());
  }

  @Test
  void followsTheBusNamingStyle() {
    Cell cell =
        cell(
            "bus_naming_style : \"%s<%d>\"; type (t) { bit_width : 2; downto : true; }",
            "bus (A) { bus_type : t; pin (A<1:0>) { direction : input; } }"
                + output("Y", "A<1> A<0>'"));
    assertEquals("A[1] && !A[0]", function(cell, "Y"));
  }

  @Test
  void matchesBundlesWithTheBitsOfABank() {
    Cell cell =
        cell(
            inputs("CK, R")
                + """
                ff_bank (IQ, IQN, 2) { clocked_on : CK; next_state : "D"; clear : "R'"; }
                bundle (D) { members (Da, Db); direction : input; }
                bundle (Q) { members (Qa, Qb); direction : output; function : IQ;
                  pin (Qb) { function : IQN; } }
                """);
    assertEquals(Cell.Kind.FLIP_FLOP, cell.kind());
    assertEquals("Db", text(cell, cell.storage().get(1).data()));
    assertEquals("!R", text(cell, cell.storage().get(1).clear()));
    assertEquals("s0", function(cell, "Qa"));
    assertEquals("s3", function(cell, "Qb"));
    assertNull(pin(cell, "Qb").bus());
  }
}
