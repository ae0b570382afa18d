package org.tacet.engine.sequential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.flow.Compilation;
import org.tacet.engine.plan.GatingRules;
import org.tacet.engine.report.Report;

class SequentialGatingTest {
  private static final String VALID = "DFF_X1 v(.CK(clk), .D(c[0]), .Q(valid));\n";
  private static final String FREE_BANK = Bench.each(8, "DFF_X1 r#(.CK(clk), .D(d[#]), .Q(q#));");
  private static final String MASK = Bench.each(8, "AND2_X1 a#(.A(q#), .B(valid), .Y(y[#]));");

  /** The outputs show eight registers only in the cycle after {@code c[0]}. */
  static final String MASKED = VALID + FREE_BANK + MASK;

  /** Eight registers copy eight others, which load while {@code c[0]} is high. */
  static final String STAGES =
      Bench.each(
          8,
          """
          MUX2_X1 m#(.A(q#), .B(d[#]), .S(c[0]), .Y(n#));
          DFFR_X1 s#(.CK(clk), .RN(rst), .D(n#), .Q(q#));
          DFFR_X1 r#(.CK(clk), .RN(rst), .D(q#), .Q(y[#]));""");

  /** Eight registers load in one state of a ring, and if two others meet, which they never do. */
  static final String ONE_HOT =
      "DFFS_X1 h0(.CK(clk), .SN(rst), .D(hot2), .Q(hot0));\n"
          + "DFFR_X1 h1(.CK(clk), .RN(rst), .D(hot0), .Q(hot1));\n"
          + "DFFR_X1 h2(.CK(clk), .RN(rst), .D(hot1), .Q(hot2));\n"
          + "AND2_X1 never(.A(hot0), .B(hot1), .Y(both)); OR2_X1 o(.A(both), .B(hot2), .Y(load));\n"
          + Bench.each(
              8,
              "MUX2_X1 m#(.A(y[#]), .B(d[#]), .S(load), .Y(n#)); DFF_X1 r#(.CK(clk), .D(n#), .Q(y[#]));");

  @TempDir Path folder;

  static String module(String body) {
    return Pipelines.PORTS + body + "endmodule\n";
  }

  static Bench bench(Path folder, String body) {
    return new Bench(folder, module(body))
        .using(GatingRules.Method.ENABLES, GatingRules.Method.SEQUENTIAL)
        .reset("rst", false)
        .rarely("c[0]");
  }

  /** A chain of eight XORs over some nets, which ends in {@code t7}. */
  private static String parity(String nets) {
    String inputs =
        IntStream.range(1, 8)
            .mapToObj(k -> "assign u" + k + " = t" + (k - 1) + ";\n")
            .collect(Collectors.joining());
    return "assign u0 = c[2];\n"
        + inputs
        + Bench.each(8, "XOR2_X1 x#(.A(u#), .B(" + nets + "), .Y(t#));");
  }

  private Report compile(String body) {
    return compile(body, bench -> bench);
  }

  private Report compile(String body, UnaryOperator<Bench> settings) {
    Compilation compilation = settings.apply(bench(folder, body)).compile();
    assertEquals(
        PowerUpRuns.outputs(module(body)), PowerUpRuns.outputs(Bench.text(compilation, "top.v")));
    return compilation.report();
  }

  private static Optional<Report.Gate> gateOf(Report report, String register) {
    return report.gates().stream().filter(gate -> gate.registers().contains(register)).findFirst();
  }

  private static String condition(Report report, String register) {
    return gateOf(report, register).orElseThrow().condition();
  }

  @Test
  void aMaskedWriteIsSkipped() {
    Report report = compile(MASKED);
    assertEquals("c[0]", condition(report, "r0").replace("\"", ""));
    assertTrue(report.proof().acrossCycles());
    assertTrue(report.savingPercent() > 50);
    assertEquals(
        report.powerUw().before().total() - report.powerUw().after().total(),
        report.gates().get(0).savingUw(),
        1e-6);
    assertEquals(List.of("v"), report.ungated().stream().map(Report.Ungated::register).toList());
  }

  @Test
  void aDesignWithNoCellsComesBack() {
    Compilation compilation = bench(folder, "assign y = d;\n").compile();
    assertEquals(module("assign y = d;\n"), Bench.text(compilation, "top.v"));
  }

  @Test
  void nothingHappensUnlessTheMethodIsAsked() {
    Report report = compile(MASKED, bench -> bench.using(GatingRules.Method.ENABLES));
    assertEquals(List.of(), report.gates());
    assertFalse(report.proof().acrossCycles());
  }

  @Test
  void aMaskReachesBackThroughAPipeline() {
    Report report =
        compile(
            "NAND2_X1 i(.A(c[0]), .B(c[2]), .Y(idle)); DFF_X1 u(.CK(clk), .D(idle), .Q(early)); NOR2_X1 j(.A(early), .B(c[1]), .Y(go));\n"
                + VALID.replace("c[0]", "go")
                + Bench.each(
                    8,
                    "XOR2_X1 x#(.A(d[#]), .B(c[1]), .Y(in#)); DFF_X1 s#(.CK(clk), .D(in#), .Q(p#));")
                + FREE_BANK.replace("d[", "p").replace("]", "")
                + MASK);
    assertTrue(gateOf(report, "s0").orElseThrow().idlePercent() > 90);
    assertTrue(gateOf(report, "r0").orElseThrow().idlePercent() > 90);
  }

  @Test
  void anEarlyNetStandsInForALateOne() {
    String slow = parity("d[#]");
    String body =
        slow + "AND2_X1 g(.A(t7), .B(c[0]), .Y(go));\n" + MASKED.replace(".D(c[0])", ".D(go)");
    Report relaxed = compile(body);
    double neededPs = 2000 - compile(body, Bench::withoutAuto).timing().before().setupSlackPs();
    assertEquals("go", condition(relaxed, "r0"));
    assertEquals("c[0]", condition(compile(body, bench -> bench.period(neededPs + 10)), "r0"));
  }

  @Test
  void theTopBitsOfAComparisonSpareTheOthers() {
    String chain = parity("q#");
    Report report =
        compile(
            FREE_BANK
                + chain
                + "DFF_X1 a(.CK(clk), .D(c[1]), .Q(qa)); DFF_X1 b(.CK(clk), .D(c[3]), .Q(qb));\n"
                + "XOR2_X1 e(.A(qa), .B(qb), .Y(decided)); MUX2_X1 m(.A(t7), .B(qa), .S(decided), .Y(y[0]));\n"
                + IntStream.range(1, 8)
                    .mapToObj(k -> "assign y[" + k + "] = c[0];\n")
                    .collect(Collectors.joining()));
    assertEquals(50, gateOf(report, "r0").orElseThrow().idlePercent(), 10);
  }

  @Test
  void anExistingGateIsNarrowed() {
    String gated = "ICG_X1 g(.CK(clk), .E(c[1]), .GCK(gclk));\n";
    String body = gated + (VALID + FREE_BANK).replace("CK(clk)", "CK(gclk)") + MASK;
    assertEquals("g", gateOf(compile(body), "r0").orElseThrow().parent());

    String overwritten =
        gated
            + "DFF_X1 v(.CK(clk), .D(load), .Q(valid)); AND2_X1 l(.A(c[0]), .B(c[1]), .Y(load));\n"
            + FREE_BANK.replace("CK(clk)", "CK(gclk)")
            + MASK;
    Report report = compile(overwritten);
    assertEquals(1, report.gates().size());
    assertTrue(report.gates().get(0).idlePercent() > 90);
  }

  @Test
  void aStageWhoseSourcesWereNotWrittenGetsADelayedEnable() {
    Compilation compilation = bench(folder, STAGES).compile();
    assertEquals(17, compilation.report().size().after().registers());
    assertTrue(gateOf(compilation.report(), "r0").orElseThrow().idlePercent() > 90);
    assertTrue(Bench.text(compilation, "top.v").contains("delayed enable"));
    assertEquals(
        PowerUpRuns.outputs(module(STAGES)), PowerUpRuns.outputs(Bench.text(compilation, "top.v")));
  }

  @Test
  void aDelayedEnableThatExistsIsUsed() {
    Report report = compile(STAGES + "DFFR_X1 w(.CK(clk), .RN(rst), .D(c[0]), .Q(fresh));\n");
    assertEquals("fresh", condition(report, "r0"));
    assertEquals(17, report.size().after().registers());
  }

  @Test
  void withoutAResetNothingIsKnownOfTheFirstCycle() {
    Report report =
        new Bench(folder, module(STAGES))
            .using(GatingRules.Method.ENABLES, GatingRules.Method.SEQUENTIAL)
            .rarely("c[0]")
            .odds("rst", 0.99, 0.01)
            .compile()
            .report();
    assertTrue(gateOf(report, "s0").isPresent());
    assertFalse(gateOf(report, "r0").isPresent());
  }

  @Test
  void statesThatExcludeEachOtherGiveACondition() {
    Report report = compile(ONE_HOT, bench -> bench.using(GatingRules.Method.SEQUENTIAL));
    assertEquals("hot2", condition(report, "r0"));
  }

  @Test
  void theTestEnableOpensTheGate() {
    Compilation compilation = bench(folder, MASKED).testEnable("se").compile();
    assertTrue(Bench.text(compilation, "top.v").contains(".TE(se)"));
  }

  @Test
  void aResetThatInitialisesOpensTheGate() {
    String cleared =
        Bench.each(
            8, "AND2_X1 z#(.A(d[#]), .B(rst), .Y(n#)); DFF_X1 r#(.CK(clk), .D(n#), .Q(q#));");
    assertTrue(condition(compile(VALID + cleared + MASK), "r0").contains("!rst"));
  }

  @Test
  void statementsAndLimitsAreKept() {
    assertFalse(gateOf(compile(MASKED, bench -> bench.never("r3")), "r3").isPresent());
    assertEquals(5, compile(MASKED, bench -> bench.maxGroup(5)).gates().get(0).registers().size());
    assertEquals(List.of(), compile(MASKED, bench -> bench.maxArea(0.001)).gates());
    assertEquals(List.of(), compile(MASKED, bench -> bench.period(100)).gates());
  }

  @Test
  void aGateOverTooManyRegistersIsNotNarrowed() {
    String body =
        "ICG_X1 g(.CK(clk), .E(c[1]), .GCK(gclk));\n"
            + "DFF_X1 v(.CK(clk), .D(load), .Q(valid)); AND2_X1 l(.A(c[0]), .B(c[1]), .Y(load));\n"
            + FREE_BANK.replace("CK(clk)", "CK(gclk)")
            + MASK;
    assertEquals(
        List.of(5, 3),
        compile(body, bench -> bench.maxGroup(5)).gates().stream()
            .filter(gate -> gate.origin() != null)
            .map(gate -> gate.registers().size())
            .toList());
  }

  @Test
  void aRegisterThatAnotherClockSamplesKeepsItsValues() {
    String sampled =
        Bench.each(
            8, "AND2_X1 a#(.A(q#), .B(valid), .Y(n#)); DFF_X1 f#(.CK(clk2), .D(n#), .Q(y[#]));");
    assertEquals(
        List.of(),
        compile(VALID + FREE_BANK + sampled, bench -> bench.domain("clk").domain("clk2")).gates());
  }

  @Test
  void randomPipelinesKeepTheirOutputsFromRandomPowerUpStates() {
    int changed = 0;
    for (int seed = 0; seed < 40; seed++) {
      String verilog = Pipelines.verilog(seed);
      Bench bench =
          new Bench(folder, verilog)
              .using(GatingRules.Method.values())
              .reset("rst", false)
              .odds("c", 0.3, 0.2)
              .rarely("se");
      Compilation compilation =
          (seed % 3 == 0 ? bench.testEnable("se") : bench).domain("clk").domain("clk2").compile();
      assertEquals(
          PowerUpRuns.outputs(verilog),
          PowerUpRuns.outputs(Bench.text(compilation, "top.v")),
          "seed " + seed);
      assertTrue(compilation.report().savingPercent() > -1e-9, "seed " + seed);
      changed += compilation.report().proof().acrossCycles() ? 1 : 0;
    }
    assertTrue(changed >= 15, changed + " were changed");
  }

  @Test
  void thePowerUpRunsSeeAGateThatIsWrongOnlyAtFirst() {
    String stages =
        "ICG_X1 h(.CK(clk), .E(c[0]), .GCK(c1));\n"
            + Bench.each(
                8, "DFF_X1 s#(.CK(c1), .D(d[#]), .Q(q#)); DFF_X1 r#(.CK(c2), .D(q#), .Q(y[#]));");
    String gate = "ICG_X1 g(.CK(clk), .E(fresh), .GCK(c2));\n";
    List<Long> plain = PowerUpRuns.outputs(module(stages + "assign c2 = clk;\n"));
    assertEquals(
        plain,
        PowerUpRuns.outputs(
            module(stages + gate + "DFFS_X1 w(.CK(clk), .SN(rst), .D(c[0]), .Q(fresh));\n")));
    assertNotEquals(
        plain,
        PowerUpRuns.outputs(module(stages + gate + "DFF_X1 w(.CK(clk), .D(c[0]), .Q(fresh));\n")));
  }
}
