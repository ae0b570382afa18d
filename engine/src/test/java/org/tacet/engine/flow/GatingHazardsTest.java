package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.engine.flow.Bench.each;
import static org.tacet.engine.flow.Circuits.END;
import static org.tacet.engine.flow.Circuits.PORTS;
import static org.tacet.engine.flow.Circuits.bank;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tacet.engine.diagnostic.DesignCode;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.report.Report;

/**
 * Inputs that have broken other clock gating tools. Each compilation is also checked by simulation.
 */
class GatingHazardsTest {
  @TempDir Path folder;

  private Bench bench(String verilog) {
    return new Bench(folder, verilog).rarely("en");
  }

  private static List<Report.Gate> added(Compilation compilation) {
    return compilation.report().gates().stream().filter(gate -> gate.origin() != null).toList();
  }

  private static Report.Gate onlyGate(Compilation compilation, int registers) {
    assertEquals(1, added(compilation).size(), compilation.report().toString());
    Report.Gate gate = added(compilation).get(0);
    assertEquals(registers, gate.registers().size());
    assertTrue(compilation.report().savingPercent() > 5, compilation.report().toString());
    return gate;
  }

  private static Map<String, String> reasons(Compilation compilation) {
    return compilation.report().ungated().stream()
        .collect(Collectors.toMap(Report.Ungated::register, Report.Ungated::reason));
  }

  @Test
  void anEnableBecomesAGateAndItsMultiplexersGo() {
    Compilation compilation = bench(Circuits.ENABLED).odds("d", 0.5, 0.02).compile();
    assertEquals("en", onlyGate(compilation, 8).condition());
    assertFalse(Bench.text(compilation, "top.v").contains("MUX2_X1"));
    Report report = compilation.report();
    assertEquals(
        report.powerUw().before().total() - report.powerUw().after().total(),
        added(compilation).get(0).savingUw(),
        1e-6);
  }

  @Test
  void theGateOpensForASynchronousResetAsForTheEnable() {
    assertEquals(
        Set.of("en", "rst"),
        Set.of(
            onlyGate(bench(Circuits.RESET).reset("rst", true).compile(), 8)
                .condition()
                .split(" \\|\\| ")));
  }

  @Test
  void anUndeclaredSynchronousResetOpensTheGateToo() {
    assertTrue(
        onlyGate(bench(Circuits.RESET).rarely("rst").compile(), 8).condition().contains("rst"));
  }

  @Test
  void fallingEdgeRegistersGetAFallingEdgeGate() {
    assertEquals("ICGN_X1", onlyGate(bench(Circuits.FALLING).compile(), 8).cell());
  }

  @Test
  void withoutSuchAGateTheClockIsInvertedAroundARisingEdgeOne() {
    Compilation compilation = bench(Circuits.FALLING).avoid("ICGN*").compile();
    assertTrue(onlyGate(compilation, 8).cell().startsWith("ICG_"));
    assertTrue(Bench.text(compilation, "top.v").contains("clock_inverter"));
  }

  @Test
  void aGateGoesBelowAnInverterInTheClockPath() {
    assertTrue(
        onlyGate(
                bench(
                        PORTS
                            + "INV_X2 i(.A(clk), .Y(clkn));\n"
                            + bank("DFF_X1", ".CK(clkn)", "en")
                            + END)
                    .compile(),
                8)
            .cell()
            .startsWith("ICG_"));
  }

  @Test
  void anActiveLowEnableIsInverted() {
    String verilog =
        PORTS
            + each(
                8,
                "MUX2_X1 m#(.B(q[#]), .A(d[#]), .S(en), .Y(n#)); DFF_X1 r#(.CK(clk), .D(n#), .Q(q[#]));")
            + END;
    assertEquals(
        "!en",
        onlyGate(new Bench(folder, verilog).odds("en", 0.95, 0.08).compile(), 8).condition());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"DFFR_X1;.RN(rst)", "DFFS_X1;.SN(rst)", "DFFRS_X1;.RN(rst), .SN(en2), .QN(qn#)"})
  void asynchronousSetsAndResetsNeedNoClock(String cell, String pins) {
    assertEquals(
        "en",
        onlyGate(
                bench(PORTS + bank(cell, ".CK(clk), " + pins, "en") + END)
                    .reset("rst", false)
                    .compile(),
                8)
            .condition());
  }

  @Test
  void enableFlopsAreGatedByTheirEnablePin() {
    assertEquals(
        "en",
        onlyGate(
                bench(PORTS + each(8, "EDFF_X1 r#(.CK(clk), .E(en), .D(d[#]), .Q(q[#]));") + END)
                    .compile(),
                8)
            .condition());
  }

  @Test
  void aMultiBitFlopIsClockedWhenAnyBitMayChange() {
    StringBuilder verilog = new StringBuilder(PORTS);
    for (int k = 0; k < 8; k++) {
      verilog
          .append("MUX2_X1 m#(.A(q[#]), .B(d[#]), .S(".replace("#", "" + k))
          .append(k % 2 == 0 ? "en" : "en2")
          .append("), .Y(n")
          .append(k)
          .append("));\n");
      if (k % 2 == 1) {
        verilog.append(
            "DFF2_X1 r#(.CK(clk), .D0(n@), .D1(n#), .Q0(q[@]), .Q1(q[#]));\n"
                .replace("#", "" + k)
                .replace("@", "" + (k - 1)));
      }
    }
    assertEquals(
        Set.of("en", "en2"),
        Set.of(
            onlyGate(bench(verilog + END).rarely("en2").compile(), 4)
                .condition()
                .split(" \\|\\| ")));
  }

  @Test
  void theTestEnableReachesEveryGatesTestPin() {
    Compilation compilation =
        bench(Circuits.SCAN).testEnable("se").maxFanout(4).maxStages(1).compile();
    assertEquals(
        List.of("en", "en"), added(compilation).stream().map(Report.Gate::condition).toList());
    Netlist after = Bench.netlist(Bench.text(compilation, "top.v"));
    assertEquals(
        List.of("se", "se"),
        after
            .instances()
            .filter(instance -> after.cell(instance).kind() == Cell.Kind.CLOCK_GATE)
            .mapToObj(gate -> after.netName(after.net(gate, after.cell(gate).clockGate().test())))
            .toList());
  }

  @Test
  void scanStillShiftsWhenNoTestEnableIsDeclared() {
    assertTrue(onlyGate(bench(Circuits.SCAN).rarely("se").compile(), 8).condition().contains("se"));
  }

  @Test
  void aMultiplexerStaysWhereTheTestEnableCanClockAPlainRegister() {
    Compilation compilation =
        bench(Circuits.ENABLED).odds("d", 0.5, 0.02).testEnable("se").compile();
    assertTrue(onlyGate(compilation, 8).cell().startsWith("ICGT"));
    assertTrue(Bench.text(compilation, "top.v").contains("MUX2_X1"));
  }

  @Test
  void aTestEnableJoinsTheConditionWhereGatesHaveNoTestPin() {
    assertTrue(
        onlyGate(bench(Circuits.SCAN).testEnable("se").avoid("ICGT*").compile(), 8)
            .cell()
            .startsWith("ICG_"));
  }

  @Test
  void anUnusedTestPinIsTiedOff() {
    Compilation compilation = bench(Circuits.ENABLED).avoid("ICG_*").compile();
    assertTrue(onlyGate(compilation, 8).cell().startsWith("ICGT"));
    assertTrue(Bench.text(compilation, "top.v").contains("TIELO_X1"));
  }

  @Test
  void aGateCellThatIsThereIsKeptCountedAndGatedFurther() {
    Compilation compilation =
        bench(
                PORTS
                    + "ICG_X1 g(.CK(clk), .E(en2), .GCK(gclk));\n"
                    + bank("DFF_X1", ".CK(gclk)", "en")
                    + END)
            .compile();
    assertEquals("g", onlyGate(compilation, 8).parent());
    Report.Gate old = compilation.report().gates().get(0);
    assertEquals("en2", old.condition());
    assertEquals(50, old.idlePercent(), 12);
    assertEquals(8, compilation.report().size().before().gatedRegisters());
  }

  @Test
  void aLatchAndAnAndAreAGateToo() {
    Compilation compilation = bench(Circuits.LATCH_AND).compile();
    assertEquals("g", onlyGate(compilation, 8).parent());
    assertEquals(1, compilation.report().size().before().clockGates());
    assertEquals(Map.of("l", "latch"), reasons(compilation));
  }

  @Test
  void aSecondRunFindsNothingMoreAndChangesNothing() {
    String once = Bench.text(bench(Circuits.ENABLED).compile(), "top.v");
    assertEquals(once, Bench.text(bench(once).compile(), "top.v"));
  }

  @Test
  void anEnableFromAnotherDomainIsNotUsed() {
    Compilation compilation =
        bench(
                PORTS
                    + "AND2_X1 a(.A(en), .B(en2), .Y(both)); DFF_X1 far(.CK(clk2), .D(both), .Q(farEn));\n"
                    + bank("DFF_X1", ".CK(clk)", "farEn")
                    + END)
            .domain("clk")
            .period(3100)
            .domain("clk2")
            .compile();
    assertEquals(List.of(), added(compilation));
  }

  @Test
  void aSynchroniserIsLeftAloneAndItsOutputIsUsed() {
    Compilation compilation =
        bench(
                PORTS
                    + """
        AND2_X1 a(.A(en), .B(en2), .Y(both));
        DFF_X1 far(.CK(clk2), .D(both), .Q(x));
        DFF_X1 sync1(.CK(clk), .D(x), .Q(y));
        DFF_X1 sync2(.CK(clk), .D(y), .Q(z));
        """
                    + bank("DFF_X1", ".CK(clk)", "z")
                    + END)
            .domain("clk")
            .period(3100)
            .domain("clk2")
            .compile();
    assertEquals("z", onlyGate(compilation, 8).condition());
    assertEquals("synchroniser", reasons(compilation).get("sync1"));
    assertEquals("synchroniser", reasons(compilation).get("sync2"));
  }

  @Test
  void aConditionThatOneRarePatternBreaksIsRefused() {
    // The registers also load when 24 inputs are all high, which no simulation sees.
    String verilog =
        PORTS.replace("input se", "input [23:0] k")
            + "assign c0 = k[0];\n"
            + IntStream.range(1, 24)
                .mapToObj(
                    k ->
                        "AND2_X1 c#_(.A(c@), .B(k[#]), .Y(c#));\n"
                            .replace("#", "" + k)
                            .replace("@", "" + (k - 1)))
                .collect(Collectors.joining())
            + "OR2_X1 o(.A(en), .B(c23), .Y(load));\n"
            + bank("DFF_X1", ".CK(clk)", "load")
            + END;
    assertNotEquals("en", onlyGate(bench(verilog).compile(), 8).condition());
    assertEquals(
        DesignCode.UNSAFE_HINT, bench(verilog).hint("r*", Bench.net("en")).check().get(0).code());
  }

  @Test
  void boundariesAreKeptAndTheRestIsStillGated() {
    Compilation compilation =
        bench(
                "module box(input a, output y); endmodule\n"
                    + PORTS
                    + """
        LATH_X1 l(.G(clk), .D(d[0]), .Q(w0));
        box b(.a(d[1]), .y(w1));
        TBUF_X1 t0(.A(d[2]), .EN(se), .Y(w2));
        TBUF_X1 t1(.A(d[3]), .EN(en2), .Y(w2));
        NAND2_X1 loop0(.A(d[4]), .B(w4), .Y(w3));
        NAND2_X1 loop1(.A(d[5]), .B(w3), .Y(w4));
        assign w5 = d[5], w6 = d[6], w7 = d[7];
        """
                    + bank("DFF_X1", ".CK(clk)", "en").replaceAll("d\\[(\\d)]", "w$1")
                    + END)
            .compile();
    assertEquals("en", onlyGate(compilation, 8).condition());
    Netlist after =
        Bench.netlist(
            "module box(input a, output y); endmodule\n"
                + Bench.text(compilation, "top.v").replaceAll("(?s)module box.*?endmodule", ""));
    assertTrue(
        after
            .instances()
            .mapToObj(after::instanceName)
            .toList()
            .containsAll(List.of("l", "b", "t0", "t1", "loop0", "loop1")));
  }

  @Test
  void derivedClocksAreRefusedWithTheReason() {
    String divided =
        PORTS
            + "DFF_X1 half(.CK(clk), .D(hn), .Q(slow), .QN(hn));\n"
            + bank("DFF_X1", ".CK(slow)", "en")
            + END;
    assertEquals("derived_clock", reasons(bench(divided).compile()).get("r0"));
    String selected =
        PORTS
            + "MUX2_X1 pick(.A(clk), .B(clk2), .S(se), .Y(c));\n"
            + bank("DFF_X1", ".CK(c)", "en")
            + END;
    assertEquals(
        "derived_clock", reasons(bench(selected).domain("clk").domain("clk2").compile()).get("r0"));
  }

  @Test
  void aCycleInTheClockNetworkIsNoCrash() {
    String verilog =
        PORTS
            + "ICG_X1 g(.CK(back), .E(en2), .GCK(c)); OR2_X1 o(.A(clk), .B(c), .Y(back));\n"
            + bank("DFF_X1", ".CK(c)", "en")
            + END;
    assertEquals("derived_clock", reasons(bench(verilog).compile()).get("r0"));
  }

  @Test
  void whenNothingCanBeGatedEachRegisterHasItsReason() {
    Compilation compilation =
        new Bench(
                folder,
                PORTS
                    + """
        DFF_X1 toggler(.CK(clk), .D(tn), .Q(q[0]), .QN(tn));
        DFF_X1 follower(.CK(clk), .D(d[0]), .Q(q[1]));
        DFF_X1 stranger(.CK(clk2), .D(d[0]), .Q(q[2]));
        DFF_X1 banned(.CK(clk), .D(d[0]), .Q(q[3]));
        EDFF_X1 busy1(.CK(clk), .E(en), .D(d[1]), .Q(q[4]));
        EDFF_X1 busy2(.CK(clk), .E(en), .D(d[2]), .Q(q[5]));
        """
                    + END)
            .odds("en", 0.9, 0.1)
            .never("banned")
            .compile();
    assertEquals(
        Map.of(
            "toggler",
            "never_idle",
            "follower",
            "no_condition",
            "stranger",
            "no_domain",
            "banned",
            "never_gate",
            "busy1",
            "does_not_pay",
            "busy2",
            "does_not_pay"),
        reasons(compilation));
    assertEquals(0, compilation.report().savingPercent(), 1e-9);
  }

  @Test
  void anEnableThatComesTooLateIsNotUsed() {
    String verilog =
        PORTS.replace("input se", "input [11:0] k")
            + Circuits.SLOW_PARITY
            + bank("DFF_X1", ".CK(clk)", "c12")
            + END;
    double shortestPs = bench(verilog).survey().clocks().get(0).shortestPeriodPs();
    assertEquals(
        "c12",
        onlyGate(bench(verilog).odds("k", 0, 0).period(shortestPs + 200).compile(), 8).condition());
    assertTrue(
        Set.of("too_late", "breaks_timing")
            .contains(
                reasons(bench(verilog).odds("k", 0, 0).period(shortestPs + 5).compile())
                    .get("r0")));
  }

  @Test
  void aLibraryWithoutGatesSaysSo() {
    Compilation compilation = bench(Circuits.ENABLED).avoid("ICG*").compile();
    assertEquals("no_gate_cell", reasons(compilation).get("r0"));
    assertEquals(DesignCode.NO_GATE_CELL, compilation.diagnostics().get(0).code());
  }

  @Test
  void aGateIsSizedForItsLoadAndClonedPastTheLimit() {
    String wide =
        "module top(input clk, input en, input [63:0] d, output [63:0] q);\n"
            + each(64, "EDFF_X1 r#(.CK(clk), .E(en), .D(d[#]), .Q(q[#]));")
            + END;
    assertNotEquals("ICG_X1", onlyGate(bench(wide).compile(), 64).cell());
    List<Report.Gate> clones = added(bench(wide).maxFanout(10).maxStages(1).compile());
    assertEquals(7, clones.size());
    assertTrue(
        clones.stream()
            .allMatch(gate -> gate.registers().size() <= 10 && gate.cell().equals("ICG_X1")));
  }

  @Test
  void aClockThatNothingDrivesIsCreatedOnThePinsThatReadIt() {
    String verilog =
        Circuits.PORTS
            + "wire ck, spare;\n"
            + Bench.each(2, "DFF_X1 r#(.CK(ck), .D(d[#]), .Q(q[#]));")
            + Circuits.END;
    assertEquals(
        List.of(
            "create_clock -name {ck} -period 2 [get_pins {r0/CK r1/CK}]",
            "create_clock -name {spare} -period 2"),
        Bench.text(bench(verilog).domain("ck").domain("spare").compile(), "top.sdc")
            .lines()
            .skip(1)
            .toList());
  }

  @Test
  void aSpecThatAsksForNothingGivesTheInputBack() {
    Compilation compilation = bench(Circuits.ENABLED).withoutAuto().compile();
    assertEquals(Circuits.ENABLED, Bench.text(compilation, "top.v"));
    assertEquals("not_asked", reasons(compilation).get("r0"));
  }
}
