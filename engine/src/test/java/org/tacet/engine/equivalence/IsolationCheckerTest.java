package org.tacet.engine.equivalence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.netlist.Netlist;

class IsolationCheckerTest {
  private static final String PORTS =
      "module top(input clk, input a, input b, input s, input t, output y);\n";
  private static final String BANK = "AND2_X1 bank(.A(a), .B(s), .Y(x));\n";
  private static final String PIPELINE =
      BANK
          + """
      DFF_X1 r(.CK(clk), .D(x), .Q(held));
      DFF_X1 v(.CK(clk), .D(s), .Q(valid));
      """;

  private static Netlist netlist(String body) {
    return Bench.netlist(PORTS + body + "endmodule\n");
  }

  private static boolean proves(String body, Map<String, String> pins, List<Claim> passive) {
    return IsolationChecker.check(
            netlist(body), List.of(new IsolationChecker.Hint("it", pins, passive)), Progress.NONE)
        .proof()
        .isProved();
  }

  private static boolean proves(String body) {
    return proves(body, Map.of("bank", "A"), List.of());
  }

  private static List<Claim> passiveWhile(boolean valid) {
    return List.of(
        new Claim(
            Claim.Kind.PASSIVE,
            List.of("r", "r", "state 0"),
            List.of(new Claim.Term(List.of("v", "v", "state 0"), valid))));
  }

  @Test
  void aBankBehindItsMultiplexerIsTakenOut() {
    String reader = "MUX2_X1 m(.A(b), .B(x), .S(s), .Y(y));\n";
    IsolationChecker.Outcome outcome =
        IsolationChecker.check(
            netlist(BANK + reader),
            List.of(new IsolationChecker.Hint("it", Map.of("bank", "A"), List.of())),
            Progress.NONE);
    assertTrue(outcome.proof().isProved());
    assertEquals(1, outcome.withoutBanks().instances().count());
    assertTrue(
        EquivalenceChecker.check(
                netlist(reader.replace("(x)", "(a)")), outcome.withoutBanks(), Progress.NONE)
            .isProved());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MUX2_X1 m(.A(b), .B(x), .S(t), .Y(y));",
        "MUX2_X1 m(.A(x), .B(b), .S(s), .Y(y));",
        "assign y = x;",
        "DFF_X1 r(.CK(clk), .D(x), .Q(y));",
        "ICG_X1 g(.CK(clk), .E(t), .GCK(k)); DFF_X1 r(.CK(k), .D(x), .Q(y));",
        "ICG_X1 g(.CK(clk), .E(x), .GCK(k)); DFF_X1 r(.CK(k), .D(b), .Q(y));",
        "AND2_X1 m(.A(x), .B(s), .Y(n)); DFFR_X1 r(.CK(clk), .D(b), .RN(n), .Q(y));",
        "AND2_X1 m(.A(x), .B(s), .Y(n)); DFF_X1 r(.CK(n), .D(b), .Q(y));",
        "AND2_X1 m(.A(x), .B(s), .Y(n)); ICG_X1 g(.CK(clk), .E(n), .GCK(y));"
      })
  void aBankThatMayBeObservedIsRefused(String reader) {
    assertFalse(proves(BANK + reader + "\n"));
  }

  @Test
  void aShutGateHidesItsRegistersData() {
    assertTrue(
        proves(BANK + "ICG_X1 g(.CK(clk), .E(s), .GCK(k)); DFF_X1 r(.CK(k), .D(x), .Q(y));\n"));
  }

  @Test
  void twoOperandsCannotHideBehindEachOther() {
    String body =
        """
        NOR2_X1 idle(.A(a), .B(b), .Y(none));
        OR2_X1 one(.A(a), .B(none), .Y(x));
        OR2_X1 two(.A(b), .B(none), .Y(z));
        AND2_X1 m(.A(x), .B(z), .Y(y));
        """;
    assertFalse(proves(body, Map.of("one", "A", "two", "A"), List.of()));
  }

  @Test
  void hintsAreNotTrusted() {
    String reader = "AND2_X1 m(.A(x), .B(s), .Y(y));\n";
    assertFalse(proves(BANK.replace("AND2", "NAND2") + reader));
    assertFalse(proves(BANK + reader, Map.of("bank", "B"), List.of()));
    assertFalse(proves(BANK + reader, Map.of("bank", "Y"), List.of()));
    assertFalse(proves(BANK + reader, Map.of("absent", "A"), List.of()));
    assertFalse(proves(BANK + reader, Map.of(), List.of()));
  }

  @Test
  void aLatchMayHoldAnything() {
    String reader = "AND2_X1 m(.A(x), .B(s), .Y(y));\n";
    assertTrue(
        proves("LATH_X1 bank(.D(a), .G(s), .Q(x));\n" + reader, Map.of("bank", "D"), List.of()));
    assertFalse(
        proves("LATL_X1 bank(.D(a), .GN(s), .Q(x));\n" + reader, Map.of("bank", "D"), List.of()));
  }

  @Test
  void aRegisterMayDifferOnlyWhileItIsPassive() {
    String masked = PIPELINE + "AND2_X1 m(.A(held), .B(valid), .Y(y));\n";
    assertTrue(proves(masked, Map.of("bank", "A"), passiveWhile(false)));
    assertFalse(proves(masked, Map.of("bank", "A"), passiveWhile(true)));
    assertFalse(proves(masked));
    assertFalse(proves(PIPELINE + "assign y = held;\n", Map.of("bank", "A"), passiveWhile(false)));
    assertFalse(
        proves(
            masked.replace("DFF_X1 r(", "EDFF_X1 r(.E(t), "),
            Map.of("bank", "A"),
            passiveWhile(false)));
  }
}
