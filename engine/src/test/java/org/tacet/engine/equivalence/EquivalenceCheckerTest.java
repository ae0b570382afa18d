package org.tacet.engine.equivalence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.Bench;

class EquivalenceCheckerTest {
  private static final String PORTS =
      "module top(input clk, input clk2, input en, input rst, input d, output q);\n";
  private static final String PLAIN =
      "MUX2_X1 m(.A(q), .B(d), .S(en), .Y(n)); DFF_X1 r(.CK(clk), .D(n), .Q(q));";
  private static final String GATED =
      "ICG_X1 g(.CK(clk), .E(en), .GCK(c)); DFF_X1 r(.CK(c), .D(d), .Q(q));";

  private static Equivalence check(String before, String after) {
    return EquivalenceChecker.check(
        Bench.netlist(PORTS + before + "\nendmodule"),
        Bench.netlist(PORTS + after + "\nendmodule"),
        Progress.NONE);
  }

  @Test
  void aGateIsAnEnable() {
    assertTrue(check(PLAIN, GATED).isProved());
    assertTrue(check(GATED, PLAIN).isProved());
  }

  @Test
  void aPlantedWrongConditionIsCaughtWithItsCounterexample() {
    Equivalence result =
        check(
            PLAIN,
            "INV_X1 i(.A(rst), .Y(run)); AND2_X1 a(.A(en), .B(run), .Y(e));"
                + GATED.replace(".E(en)", ".E(e)"));
    assertEquals("the next state of r", result.failures().get(0).point());
    assertTrue(result.failures().get(0).counterexample().containsAll(List.of("en = 1", "rst = 1")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ICG_X1;ICGN_X1",
        ".CK(clk);.CK(clk2)",
        "ICG_X1 g(;ICGT_X1 g(.TE(rst),",
        "ICG_X1 g(;ICGT_X1 g(",
        "DFF_X1 r;DFF_X1 renamed",
        ".Q(q);.QN(q)",
        "DFF_X1 r(.CK;DFFN_X1 r(.CKN"
      })
  void aWrongEdgeClockTestPinOrRegisterIsCaught(String right, String wrong) {
    assertFalse(check(PLAIN, GATED.replace(right, wrong)).isProved());
  }

  @Test
  void aGateWithoutALatchIsNotAccepted() {
    assertFalse(
        check(PLAIN, "AND2_X1 g(.A(clk), .B(en), .Y(c)); DFF_X1 r(.CK(c), .D(d), .Q(q));")
            .isProved());
  }

  @Test
  void aRisingGateAboveAnInverterIsNotAccepted() {
    String inverted = "INV_X1 i(.A(clk), .Y(c));" + PLAIN.replace(".CK(clk)", ".CK(c)");
    assertFalse(
        check(
                inverted,
                "ICG_X1 g(.CK(clk), .E(en), .GCK(x)); INV_X1 i(.A(x), .Y(c)); DFF_X1 r(.CK(c), .D(d), .Q(q));")
            .isProved());
  }

  @Test
  void boundariesMustSeeTheSameInputs() {
    for (String boundary :
        List.of(
            "LATH_X1 l(.G(clk), .D(d), .Q(q));",
            "TBUF_X1 t(.EN(en), .A(d), .Y(q));",
            "NAND2_X1 a(.A(d), .B(x), .Y(q)); NAND2_X1 b(.A(en), .B(q), .Y(x));",
            "DFFR_X1 r(.CK(clk), .D(en), .RN(d), .Q(q));")) {
      assertTrue(
          check(boundary, "BUF_X1 extra(.A(d), .Y(e));" + boundary.replace("(d)", "(e)"))
              .isProved(),
          boundary);
      assertFalse(check(boundary, boundary.replace("(d)", "(rst)")).isProved(), boundary);
    }
  }

  @Test
  void bothOutputsOfARegisterWithSetAndResetMayBeLow() {
    String register = "DFFRS_X1 r(.CK(clk), .D(d), .RN(rst), .SN(en), .Q(x), .QN(xn));";
    assertFalse(
        check(register + "INV_X1 i(.A(xn), .Y(q));", register + "BUF_X1 i(.A(x), .Y(q));")
            .isProved());
    String plain = "DFF_X1 r(.CK(clk), .D(d), .Q(x), .QN(xn));";
    assertTrue(
        check(plain + "INV_X1 i(.A(xn), .Y(q));", plain + "BUF_X1 i(.A(x), .Y(q));").isProved());
  }
}
