package org.tacet.engine.format.liberty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.engine.format.liberty.Samples.cell;
import static org.tacet.engine.format.liberty.Samples.function;
import static org.tacet.engine.format.liberty.Samples.inputs;
import static org.tacet.engine.format.liberty.Samples.output;
import static org.tacet.engine.format.liberty.Samples.pin;
import static org.tacet.engine.format.liberty.Samples.text;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Storage;

class CellKindTest {
  private static final String FLOP = "ff (IQ, IQN) { clocked_on : CK; next_state : D; %s }";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pin (Q) { direction : output; function : D; three_state : E; }",
        "pin (Q) { direction : output; function : D; driver_type : open_drain; }",
        "pin (Q) { direction : output; }",
        "pin (Q) { direction : output; function : ghost; }",
        "pin (Q) { direction : output; function : \"Q & D\"; }",
        "pin (Q) { direction : output; function : D; timing () { related_pin : CK; timing_type : rising_edge; } }",
        "pin (P) { direction : inout; }",
        "memory () { type : ram; }",
        "is_macro_cell : true;",
        "statetable (\"D\", \"IQ\") { table : \"H : - : H\"; }",
        "ff (IQ, IQN) { clocked_on : CK; clocked_on_also : E; next_state : D; }",
        "ff (IQ, IQN) { clocked_on : \"CK & E\"; next_state : D; }",
        "ff (IQ, IQN) { clocked_on : CK; next_state : ghost; }",
        "ff (IQ, IQN) { clocked_on : CK; next_state : D; clear : E; preset : D; clear_preset_var1 : X; }",
        "ff (IQ, IQN) { clocked_on : CK; next_state : D; } pin (Q) { direction : output; function : \"IQ & E\"; }",
        "ff (A, AN) { clocked_on : CK; next_state : D; } ff (B, BN) { clocked_on : \"!CK\"; next_state : D; }",
        "ff (A, AN) { clocked_on : CK; next_state : D; } latch (B, BN) { enable : CK; data_in : D; }",
        "latch (IQ, IQN) { enable : CK; enable_also : E; data_in : D; }",
        "latch (IQ, IQN) { clear : D; }"
      })
  void whateverIsInDoubtIsOpaque(String body) {
    Cell cell = cell(inputs("CK, D, E") + body);
    assertEquals(Cell.Kind.OPAQUE, cell.kind());
    assertEquals(List.of(), cell.storage());
    assertTrue(cell.pins().stream().allMatch(pin -> pin.function() == null));
  }

  @Test
  void tiesAndFillersAreLogic() {
    assertEquals(Cell.Kind.LOGIC, cell("area : 1;").kind());
    assertEquals(
        "1",
        function(
            cell("pin (H) { direction : output; driver_type : open_drain; function : 1; }"), "H"));
  }

  @Test
  void aTestCellDoesNotChangeTheFunction() {
    Cell cell =
        cell(
            inputs("CK, D, SI, SE")
                + "ff (IQ, IQN) { clocked_on : \"CK'\"; next_state : \"SE SI + SE' D\"; }"
                + output("Q", "IQ")
                + "test_cell () {"
                + inputs("CK, D")
                + FLOP.formatted("")
                + output("Q", "IQN")
                + "}");
    assertEquals("(SE && SI) || (!SE && D)", text(cell, cell.storage().get(0).data()));
    assertEquals("s0", function(cell, "Q"));
    assertFalse(cell.activeOnRise());
  }

  @ParameterizedTest
  @CsvSource({"L, L, false, false", "L, H, false, true", "H, L, true, true", "H, X, true, false"})
  void readsWhatClearAndPresetDoTogether(
      String first, String second, boolean state, boolean complementary) {
    String both =
        "clear : R; preset : S; clear_preset_var1 : " + first + "; clear_preset_var2 : " + second;
    Storage bit = cell(inputs("CK, D, R, S") + FLOP.formatted(both)).storage().get(0);
    assertEquals(state, bit.stateWhenBoth());
    assertEquals(complementary, bit.complementaryWhenBoth());
  }

  @Test
  void severalGroupsOnOneClockAreOneRegister() {
    Cell cell =
        cell(
            inputs("CK, D")
                + FLOP.formatted("")
                + "ff (B, BN) { clocked_on : CK; next_state : IQ; }"
                + output("Q", "B"));
    assertEquals("s0", text(cell, cell.storage().get(1).data()));
    assertEquals("s2", function(cell, "Q"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          latch_posedge;             false; ;          ;    ;               rising E
          latch_negedge_precontrol;  true;  ;          ;    ;               falling E || T
          latch_posedge_postcontrol; true;  ;          ;    ;               rising E, test after
          latch_posedge;             false; ;          ;    CK !E;          opaque
          latch_posedge;             false; !CK;     !E;    CK IQ;          rising !E
          latch_posedge;             false; !CK;     !E;    CK IQN;         rising E
          latch_posedge;             false; !CK;     !E;    ;               opaque
          generic;                   true;  CK;  E + !T;    CK + IQN;       falling E || !T
          latch_posedge_postcontrol; true;  !CK;      E;    CK (IQ + T);    rising E, test after
          latch_posedge_precontrol;  true;  !CK;    E T;    CK IQ;          opaque
          latch_posedge;             false; CK;       E;    CK IQ;          opaque
          latch_posedge;             false; !CK;      E;    (CK IQ)';       opaque
          """)
  void comparesAGateWithItsLatch(
      String style, boolean test, String enable, String data, String function, String expected) {
    String latch =
        enable == null
            ? ""
            : "latch (IQ, IQN) { enable : \"" + enable + "\"; data_in : \"" + data + "\"; }";
    assertEquals(expected, describe(gate(style, test, function, latch)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          L L : - : L, L H : - : H, H - : - : N;   rising E
          L L/H : - : H/L, H - : - : N;            rising !E
          L H : - : H, L - : - : L, - - : L/H : L/H; rising E
          L L : - : L, L H : - : H;                opaque
          R L/H : - : L/H, ~R - : - : N;           opaque
          L L : - : X, L H : - : H, H - : - : N;   opaque
          """)
  void comparesAGateWithItsStateTable(String rows, String expected) {
    String table =
        "statetable (\"CK E\", \"M\") { table : \""
            + rows
            + "\"; } pin (N) { direction : internal; internal_node : M; }";
    assertEquals(expected, describe(gate("latch_posedge", false, "CK * N", table)));
  }

  @Test
  void aGateMayHaveAnotherOutputButNoOtherInput() {
    Cell observed = gate("latch_posedge_precontrol_obs", true, null, output("OBS", "E"));
    assertEquals("rising E || T", describe(observed));
    assertNull(pin(observed, "OBS").function());
    assertEquals("opaque", describe(gate("latch_posedge", false, null, inputs("RN"))));
  }

  private static Cell gate(String style, boolean test, String function, String more) {
    return cell(
        "clock_gating_integrated_cell : "
            + style
            + ";"
            + "pin (CK) { direction : input; clock_gate_clock_pin : true; }"
            + "pin (E) { direction : input; clock_gate_enable_pin : true; }"
            + (test ? "pin (T) { direction : input; clock_gate_test_pin : true; }" : "")
            + "pin (G) { direction : output; clock_gate_out_pin : true;"
            + (function == null ? "" : "state_function : \"" + function + "\";")
            + "}"
            + more);
  }

  private static String describe(Cell cell) {
    if (cell.kind() == Cell.Kind.OPAQUE) {
      return "opaque";
    }
    ClockGate gate = cell.clockGate();
    return (gate.rising() ? "rising " : "falling ")
        + text(cell, gate.opens())
        + (gate.testAfterLatch() ? ", test after" : "");
  }
}
