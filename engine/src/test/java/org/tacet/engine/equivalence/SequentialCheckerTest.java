package org.tacet.engine.equivalence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;

class SequentialCheckerTest {
  private static final String PORTS =
      "module top(input clk, input clk2, input rst, input en, input d, output y);\n";

  /** The output shows r only while v is high. */
  private static final String MASKED =
      "DFF_X1 v(.CK(clk), .D(en), .Q(valid)); DFF_X1 r(.CK(clk), .D(d), .Q(q)); AND2_X1 a(.A(q), .B(valid), .Y(y));";

  private static final String MASKED_GATED =
      "ICG_X1 g(.CK(clk), .E(en), .GCK(c));" + MASKED.replace("r(.CK(clk)", "r(.CK(c)");

  private static final List<Claim> HIDDEN = List.of(claim(Claim.Kind.PASSIVE, "r", "v", false));

  /** r follows s, which is seldom written. */
  private static final String STAGES =
      "ICG_X1 h(.CK(clk), .E(en), .GCK(c1)); DFF_X1 s(.CK(c1), .D(d), .Q(q)); DFF_X1 r(.CK(clk), .D(q), .Q(y));";

  private static final String STAGES_GATED =
      "DFFS_X1 w(.CK(clk), .SN(rst), .D(en), .Q(fresh)); ICG_X1 g(.CK(clk), .E(fresh), .GCK(c2));"
          + STAGES.replace("r(.CK(clk)", "r(.CK(c2)");

  private static final List<Claim> STABLE = List.of(claim(Claim.Kind.QUIET, "r", "w", false));

  private static Claim claim(Claim.Kind kind, String subject, String register, boolean value) {
    return new Claim(kind, key(subject), List.of(new Claim.Term(key(register), value)));
  }

  private static List<String> key(String register) {
    return List.of(register, register, "state 0");
  }

  private static Equivalence check(String before, String after, List<Claim> claims, boolean reset) {
    Netlist first = Bench.netlist(PORTS + before + "\nendmodule");
    int rst =
        first.ports().stream()
            .filter(port -> port.name().equals("rst"))
            .findFirst()
            .orElseThrow()
            .net();
    return SequentialChecker.check(
        first,
        Bench.netlist(PORTS + after + "\nendmodule"),
        reset ? IntList.of(Repeaters.literal(rst, true)) : IntList.of(),
        claims,
        Progress.NONE);
  }

  @Test
  void anUnobservedWriteMayBeSkipped() {
    assertTrue(check(MASKED, MASKED_GATED, HIDDEN, false).isProved());
    assertFalse(check(MASKED, MASKED_GATED, List.of(), false).isProved());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        ".E(en);.E(valid)",
        ".E(en);.E(d)",
        "g(.CK(clk);g(.CK(clk2)",
        "ICG_X1;ICGN_X1",
        "DFF_X1 r(;DFF_X1 renamed("
      })
  void aPlantedWrongGateIsCaught(String right, String wrong) {
    assertFalse(check(MASKED, MASKED_GATED.replace(right, wrong), HIDDEN, false).isProved());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "AND2_X1;OR2_X1",
        "v(.CK(clk);v(.CK(clk2)",
        "DFF_X1 v(.CK;DFFN_X1 v(.CKN",
        "DFF_X1 v(;DFFS_X1 v(.SN(rst),"
      })
  void aMaskThatDoesNotHoldIsCaught(String right, String wrong) {
    assertFalse(
        check(MASKED.replace(right, wrong), MASKED_GATED.replace(right, wrong), HIDDEN, true)
            .isProved());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LATH_X1 l(.G(en), .D(q), .Q(n));",
        "DFF_X1 f(.CK(q), .D(d), .Q(n));",
        "DFFR_X1 f(.CK(clk), .RN(y), .D(d), .Q(n));",
        "TBUF_X1 t(.A(q), .EN(en), .Y(n));",
        "DFF_X1 f(.CK(clk), .D(q), .Q(n));"
      })
  void anotherObserverIsCaught(String observer) {
    assertTrue(check(MASKED + observer, MASKED + observer, List.of(), true).isProved());
    assertFalse(check(MASKED + observer, MASKED_GATED + observer, HIDDEN, true).isProved());
  }

  @Test
  void aClaimThatExcusesEverythingIsNotBelieved() {
    assertFalse(
        check(
                MASKED,
                MASKED_GATED,
                List.of(new Claim(Claim.Kind.PASSIVE, key("r"), List.of())),
                true)
            .isProved());
    assertFalse(
        check(
                MASKED,
                MASKED_GATED,
                List.of(new Claim(Claim.Kind.NEVER, List.of(), List.of())),
                true)
            .isProved());
  }

  @Test
  void aDelayedEnableMayGateTheNextStage() {
    assertTrue(check(STAGES, STAGES_GATED, STABLE, true).isProved());
    assertFalse(check(STAGES, STAGES_GATED.replace(".D(en)", ".D(d)"), STABLE, true).isProved());
  }

  @Test
  void aConditionThatIsWrongOnlyInTheFirstCycleIsCaught() {
    String unset = STAGES_GATED.replace("DFFS_X1", "DFF_X1").replace(".SN(rst),", "");
    assertEquals(
        "the next state of r in the first cycle",
        check(STAGES, unset, STABLE, true).failures().get(0).point());
    assertEquals(
        "the next state of r in the first cycle",
        check(STAGES, STAGES_GATED, STABLE, false).failures().get(0).point());
  }
}
