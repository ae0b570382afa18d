package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.engine.flow.Bench.each;
import static org.tacet.engine.plan.GatingRules.Method.ENABLES;
import static org.tacet.engine.plan.GatingRules.Method.SELF;
import static org.tacet.engine.plan.GatingRules.Method.SYNTHESISED;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.plan.Condition;
import org.tacet.engine.report.Report;

/**
 * Self-gating, synthesised conditions, stages and limits. Each compilation is also checked by
 * simulation.
 */
class DeepGatingTest {
  private static final String PORTS =
      "module top(input clk, input rst, input en, input [23:0] d, input [23:0] k, output [23:0] q);\n";

  /** Registers with no enable at all. */
  private static final String PLAIN =
      PORTS + each(24, "DFF_X1 r#(.CK(clk), .D(d[#]), .Q(q[#]));") + Circuits.END;

  /** Six banks of four, each with an enable of its own. */
  private static final String BANKS =
      PORTS
          + IntStream.range(0, 24)
              .mapToObj(
                  k ->
                      "MUX2_X1 m#(.A(q[#]), .B(d[#]), .S(k[@]), .Y(n#)); DFF_X1 r#(.CK(clk), .D(n#), .Q(q[#]));\n"
                          .replace("#", "" + k)
                          .replace("@", "" + k / 4))
              .collect(Collectors.joining())
          + Circuits.END;

  @TempDir Path folder;

  private Bench quiet(String verilog) {
    return new Bench(folder, verilog).odds("d", 0.5, 0.01);
  }

  private static List<Report.Gate> gates(Compilation compilation) {
    return compilation.report().gates();
  }

  @Test
  void selfGatingReachesRegistersWithNoEnable() {
    assertEquals(List.of(), gates(quiet(PLAIN).compile()));
    Compilation compilation = quiet(PLAIN).using(SELF).compile();
    assertTrue(compilation.report().savingPercent() > 40, compilation.report().toString());
    assertTrue(
        gates(compilation).stream().anyMatch(gate -> gate.condition().contains("d[0] ^ q[0]")));
    assertEquals(
        List.of(DesignCode.NEEDS_INITIAL_STATE),
        compilation.diagnostics().stream().map(Diagnostic::code).toList());
  }

  @Test
  void constantRegistersNeedInitialValuesToo() {
    String constant = PLAIN.replaceAll("\\.D\\(d\\[\\d+]", ".D(1'b1");
    assertEquals(
        List.of(DesignCode.NEEDS_INITIAL_STATE),
        quiet(constant).using(SELF).compile().diagnostics().stream()
            .map(Diagnostic::code)
            .toList());
  }

  @Test
  void busyRegistersAreNotSelfGated() {
    assertEquals(
        List.of(),
        gates(new Bench(folder, PLAIN).odds("d", 0.5, 0.5).using(SELF, SYNTHESISED).compile()));
  }

  @Test
  void aSelfGatedRegistersGateOpensInReset() {
    String verilog =
        PORTS
            + each(
                24, "AND2_X1 a#(.A(d[#]), .B(rst), .Y(n#)); DFF_X1 r#(.CK(clk), .D(n#), .Q(q[#]));")
            + Circuits.END;
    Compilation compilation = quiet(verilog).reset("rst", false).maxStages(1).using(SELF).compile();
    assertFalse(gates(compilation).isEmpty());
    assertTrue(gates(compilation).stream().allMatch(gate -> gate.condition().endsWith("!rst")));
    assertEquals(List.of(), compilation.diagnostics());
  }

  @Test
  void registersTooLateForAnXorGetASynthesisedCondition() {
    // Each is a flag that a slow parity can set only while a rare input is high.
    String verilog =
        PORTS
            + Circuits.SLOW_PARITY
            + "BUF_X4 b(.A(c12), .Y(late));\n"
            + each(
                24,
                "AND2_X1 a#(.A(d[#]), .B(late), .Y(n#)); DFF_X1 r#(.CK(clk), .D(n#), .Q(q[#]));")
            + Circuits.END;
    double periodPs = quiet(verilog).survey().clocks().get(0).shortestPeriodPs() + 10;
    assertEquals(
        List.of(),
        gates(
            new Bench(folder, verilog)
                .odds("d", 0.005, 0.008)
                .period(periodPs)
                .using(ENABLES, SELF)
                .compile()));
    Report report =
        new Bench(folder, verilog)
            .odds("d", 0.005, 0.008)
            .period(periodPs)
            .using(SYNTHESISED)
            .compile()
            .report();
    assertEquals(24, report.size().after().gatedRegisters());
    assertTrue(report.timing().after().setupSlackPs() >= 0);
  }

  @Test
  void selfGatingGoesBelowAnEnablesGateWhereBothPay() {
    // Half the registers take data that seldom changes, and the enable is high in half the cycles.
    String verilog =
        PORTS + each(24, "EDFF_X1 r#(.CK(clk), .E(en), .D(d[#]), .Q(q[#]));") + Circuits.END;
    Supplier<Bench> bench =
        () ->
            new Bench(folder, verilog)
                .odds("d", 0.5, 0.005)
                .odds("d[1?]", 0.5, 0.5)
                .odds("d[2?]", 0.5, 0.5);
    double enablesAlone = bench.get().compile().report().savingPercent();
    assertTrue(
        bench.get().using(ENABLES, SELF).compile().report().savingPercent() > enablesAlone + 3);
  }

  @Test
  void gatesAreGatedInTurnUnlessTheSpecAllowsOneStage() {
    Compilation one = quiet(BANKS).odds("k", 0.01, 0.02).maxStages(1).compile();
    Compilation two = quiet(BANKS).odds("k", 0.01, 0.02).compile();
    assertTrue(gates(one).stream().allMatch(gate -> gate.parent() == null));
    assertTrue(gates(two).stream().filter(gate -> gate.parent() != null).count() >= 4);
    assertTrue(two.report().savingPercent() > one.report().savingPercent() + 5);
  }

  @Test
  void theLimitsOnGroupSizeAndAreaHold() {
    assertTrue(
        gates(quiet(PLAIN).using(SELF).maxStages(1).compile()).stream()
            .anyMatch(gate -> gate.registers().size() > 5));
    List<Report.Gate> small = gates(quiet(PLAIN).using(SELF).maxGroup(5).compile());
    assertTrue(!small.isEmpty() && small.stream().allMatch(gate -> gate.registers().size() <= 5));
    Report capped = quiet(PLAIN).using(SELF).maxGroup(8).maxArea(0.3).compile().report();
    assertTrue(
        capped.savingPercent() > 0
            && capped.size().after().area() <= 1.3 * capped.size().before().area());
    assertTrue(
        capped.ungated().stream().anyMatch(register -> register.reason().equals("area_limit")));
  }

  @Test
  void anIdleWorkloadIsNotTrusted() {
    Compilation compilation =
        new Bench(folder, PLAIN).odds("*", 0, 0).using(SELF, SYNTHESISED).compile();
    assertEquals(DesignCode.THIN_WORKLOAD, compilation.diagnostics().get(0).code());
    String gated = Bench.text(compilation, "top.v");
    assertTrue(busyPowerUw(gated) <= busyPowerUw(PLAIN));
  }

  private double busyPowerUw(String verilog) {
    return new Bench(folder, verilog).withoutAuto().compile().report().powerUw().before().total();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aKWayGaterOnAnLfsrBlocksOneInTwoToTheKOfItsPulses(int k) {
    // x^9 + x^5 + 1, with XNOR so that it runs from all zeros; a whole period fits in the workload.
    String verilog =
        "module top(input clk, output [8:0] q);\nXNOR2_X1 f(.A(q[8]), .B(q[4]), .Y(s0));\n"
            + IntStream.range(0, 9)
                .mapToObj(
                    bit ->
                        "DFF_X1 r#(.CK(clk), .D(s#), .Q(q[#])); assign s@ = q[#];\n"
                            .replace("#", "" + bit)
                            .replace("@", "" + (bit + 1)))
                .collect(Collectors.joining())
            + Circuits.END;
    Condition differs =
        IntStream.range(0, k)
            .<Condition>mapToObj(
                bit -> new Condition.Xor(Bench.net("s" + bit), Bench.net("q[" + bit + "]")))
            .reduce(Condition.Or::new)
            .orElseThrow();
    String[] registers = IntStream.range(0, k).mapToObj(bit -> "r" + bit).toArray(String[]::new);
    assertEquals(
        100.0 / (1 << k),
        gates(new Bench(folder, verilog).withoutAuto().hint(differs, registers).compile())
            .get(0)
            .idlePercent(),
        2.5);
  }
}
