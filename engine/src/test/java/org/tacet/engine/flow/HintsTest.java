package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.engine.flow.Bench.net;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.diagnostic.Code;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.plan.Condition;

class HintsTest {
  @TempDir Path folder;

  private Bench bench(String verilog) {
    return new Bench(folder, verilog).rarely("en").withoutAuto();
  }

  private static Diagnostic only(Code code, List<Diagnostic> diagnostics) {
    assertEquals(
        List.of(code), diagnostics.stream().map(Diagnostic::code).toList(), diagnostics.toString());
    return diagnostics.get(0);
  }

  @Test
  void aSafeHintIsObeyedAndAnnotatedWithItsLine() {
    Compilation compilation =
        bench(Circuits.ENABLED)
            .hint(
                "q",
                new Condition.Or(
                    net("en"), new Condition.And(net("en2"), new Condition.Not(net("se")))))
            .rarely("en2")
            .compile();
    assertEquals(List.of(), compilation.diagnostics());
    assertEquals("en || (en2 && !se)", compilation.report().gates().get(0).condition());
    assertEquals(8, compilation.report().size().after().gatedRegisters());
    assertTrue(Bench.text(compilation, "top.v").contains("test.tacet:10"));
  }

  @Test
  void anUnsafeHintShowsACounterexample() {
    Diagnostic error =
        only(
            DesignCode.UNSAFE_HINT,
            bench(Circuits.ENABLED).hint("r3", new Condition.And(net("en"), net("en2"))).check());
    String story = String.join("\n", error.details());
    assertTrue(story.contains("en = 1") && story.contains("en2 = 0"), story);
    assertTrue(
        story.contains("d[3] = 1")
            ? story.contains("q[3] = 0") && story.contains("from 0 to 1")
            : story.contains("q[3] = 1") && story.contains("from 1 to 0"),
        story);
    assertThrows(
        InputException.class, () -> bench(Circuits.ENABLED).hint("r3", net("en2")).compile());
  }

  @Test
  void aHintAlsoOpensForTheDeclaredReset() {
    Compilation compilation =
        bench(Circuits.RESET).reset("rst", true).reset("se", false).hint("r*", net("en")).compile();
    only(DesignCode.HINT_WIDENED, compilation.diagnostics());
    assertEquals("en || rst", compilation.report().gates().get(0).condition());
    only(DesignCode.UNSAFE_HINT, bench(Circuits.RESET).hint("r*", net("en")).check());
  }

  @Test
  void aHintThatCostsPowerIsObeyedWithItsCost() {
    Bench bench =
        new Bench(folder, Circuits.ENABLED)
            .odds("en", 0.9, 0.1)
            .withoutAuto()
            .hint("r0", net("en"));
    assertTrue(only(DesignCode.HINT_COSTS_POWER, bench.check()).message().contains("µW"));
    assertTrue(bench.compile().report().savingPercent() < 0);
  }

  @Test
  void aHintThatBreaksTimingMissesTheBudget() {
    double periodPs = bench(Circuits.ENABLED).survey().clocks().get(0).shortestPeriodPs() + 1;
    Condition slow =
        new Condition.Or(
            net("en"), new Condition.Xor(new Condition.Xor(net("q[0]"), net("q[1]")), net("q[2]")));
    Compilation compilation = bench(Circuits.ENABLED).period(periodPs).hint("r*", slow).compile();
    assertFalse(compilation.budgetsMet());
    assertTrue(
        compilation.report().diagnostics().stream()
            .anyMatch(message -> message.code().equals(DesignCode.HINT_BREAKS_TIMING.id())));
  }

  @Test
  void aConditionThatIsAlwaysTrueIsBuiltFromATieCell() {
    assertTrue(
        Bench.text(
                bench(Circuits.ENABLED)
                    .hint("r*", new Condition.Or(net("en"), new Condition.Not(net("en"))))
                    .compile(),
                "top.v")
            .contains("TIEHI_X1"));
  }

  @Test
  void misspeltNamesGetSuggestions() {
    assertEquals(
        List.of("en2"),
        only(DesignCode.UNKNOWN_NET, bench(Circuits.ENABLED).hint("r*", net("en22")).check())
            .replacements());
    assertEquals(
        List.of("clk"),
        only(DesignCode.UNKNOWN_NET, bench(Circuits.ENABLED).domain("CLK").check()).replacements());
    assertTrue(
        only(DesignCode.UNKNOWN_NET, bench(Circuits.ENABLED).hint("r*", net("d")).check())
            .message()
            .contains("bus"));
    String named = Circuits.ENABLED.replace(" r", " shift").replace("input shiftst", "input rst");
    assertEquals(
        List.of("shift*"),
        only(DesignCode.NO_MATCH, bench(named).never("shfit*").check()).replacements());
  }

  @Test
  void hintsThatShareARegisterConflict() {
    only(
        DesignCode.CONFLICTING_HINTS,
        bench(Circuits.ENABLED).hint("r*", net("en")).never("q[3]").check());
    only(
        DesignCode.CONFLICTING_HINTS,
        bench(Circuits.ENABLED).hint("r*", net("en")).hint("r1", net("en")).check());
  }

  @Test
  void aHintMayNotMakeACrossing() {
    String verilog =
        Circuits.ENABLED.replace(
            Circuits.END, "DFF_X1 far(.CK(clk2), .D(se), .Q(x));\n" + Circuits.END);
    only(
        DesignCode.HINT_CROSSES_DOMAINS,
        bench(verilog)
            .hint("r*", new Condition.Or(net("en"), net("x")))
            .domain("clk")
            .domain("clk2")
            .check());
  }

  @Test
  void registersInNoDomainNameTheirClock() {
    String verilog =
        Circuits.ENABLED.replace(
            Circuits.END,
            "INV_X1 i(.A(clk2), .Y(c)); DFF_X1 far(.CK(c), .D(se), .Q(x));\n" + Circuits.END);
    assertTrue(only(DesignCode.NO_DOMAIN, bench(verilog).check()).remedy().contains("clock clk2"));
  }

  @Test
  void twoDomainsCannotShareAClock() {
    only(DesignCode.CLOCK_TWICE, bench(Circuits.ENABLED).domain("clk").domain("clk").check());
  }

  @Test
  void hierarchicalNamesTakeDotsOrSlashes() {
    String verilog =
        Circuits.ENABLED.replace("module top", "module inner")
            + Circuits.PORTS
            + "inner u(clk, clk2, rst, en, en2, se, d, q);\n"
            + Circuits.END;
    for (String level : List.of("u.", "u/")) {
      assertEquals(
          "u/r0",
          bench(verilog)
              .hint(level + "r?", net(level + "en"))
              .compile()
              .report()
              .gates()
              .get(0)
              .registers()
              .get(0));
    }
  }

  @Test
  void aTestEnableThatNothingDrivesIsAnError() {
    only(
        DesignCode.UNKNOWN_NET,
        bench(
                Circuits.ENABLED.replace(
                    Circuits.END, "BUF_X1 b(.A(loose), .Y(x));\n" + Circuits.END))
            .testEnable("loose")
            .check());
  }

  @Test
  void aRegisterBehindAClockMultiplexerIsNotSynchronous() {
    String verilog =
        Circuits.ENABLED.replace(
            Circuits.END,
            "MUX2_X1 pick(.A(clk), .B(clk2), .S(se), .Y(c)); DFF_X1 far(.CK(c), .D(en), .Q(x)); DFF_X1 other(.CK(clk2), .D(en2), .Q(y));\n"
                + Circuits.END);
    only(
        DesignCode.HINT_CROSSES_DOMAINS,
        bench(verilog)
            .hint("r*", new Condition.Or(net("en"), net("x")))
            .domain("clk")
            .domain("clk2")
            .check());
  }
}
