package org.tacet.engine.equivalence;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.netlist.Netlist;

class PulseCheckerTest {
  private static final String HEAD = "module top(input clk, a, b, output y); wire p, q, n;\n";
  private static final Netlist FLIP_FLOP =
      Bench.netlist(HEAD + "DFF_X1 r (.CK(clk), .D(a), .QN(y)); endmodule");
  private static final String PULSED =
      HEAD
          + "BUF_X2 g (.A(clk), .Y(p)); LATH_X1 r (.G(p), .D(a), .Q(q)); INV_X1 i (.A(q), .Y(y)); endmodule";

  /** The buffer BUF_X2 is declared to be a pulser. */
  private static boolean isProved(Netlist before, String pulsed) {
    return PulseChecker.check(
            before, Bench.netlist(pulsed), List.of(Bench.LIBRARY.find("BUF_X2")), Progress.NONE)
        .isProved();
  }

  @Test
  void aLatchOnAPulserEqualsAFlipFlop() {
    assertTrue(isProved(FLIP_FLOP, PULSED));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BUF_X2 | BUF_X1",
        ".G(p) | .G(clk)",
        ".D(a) | .D(b)",
        ".A(clk) | .A(b)",
        "INV_X1 | BUF_X1",
        "LATH_X1 r (.G( | LATL_X1 r (.GN(",
        ".Y(p)); | .Y(n)); BUF_X1 late (.A(n), .Y(p));"
      })
  void anythingElseDoesNot(String right, String wrong) {
    assertFalse(isProved(FLIP_FLOP, PULSED.replace(right, wrong)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DFFN_X1 r (.CKN(clk),",
        "DFFR_X1 r (.CK(clk), .RN(b),",
        "EDFF_X1 r (.CK(clk), .E(b),"
      })
  void norDoesItEqualAnotherKindOfFlipFlop(String register) {
    assertFalse(
        isProved(
            Bench.netlist(HEAD + register + " .D(a), .Q(q)); INV_X1 i (.A(q), .Y(y)); endmodule"),
            PULSED));
  }
}
