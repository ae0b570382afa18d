package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.examples.ClockTreeTest.core;
import static org.tacet.examples.PlacedTrial.bank;
import static org.tacet.examples.PlacedTrial.chain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.flow.Bench;

/** Pulsed latches, from a spec to the outputs. */
class PulsedLatchesTest {
  /** A shift register, two banks, and one register of each kind that a latch cannot replace. */
  private static final String DESIGN =
      "module top(input clk, in, en0, en1, rst_n, output [7:0] y);\n"
          + chain("s", 24, "clk")
          + bank("a", 16, "en0")
          + bank("b", 6, "en1")
          + Bench.each(6, "DFF_X1 wide# (.CK(clk), .D(s_q3), .Q());")
          + """
      DFF_X1 inverse (.CK(clk), .D(s_out), .QN(y[0]));
      DFFR_X1 cleared (.CK(clk), .D(s_q5), .RN(rst_n), .Q(y[1]));
      SDFF_X1 scanned (.CK(clk), .D(s_q7), .SI(in), .SE(en1), .Q(y[2]));
      DFFN_X1 falling (.CKN(clk), .D(s_q9), .Q(y[3]));
      XOR2_X1 x4 (.A(a_q0), .B(s_q11), .Y(y[4]));
      XOR2_X1 x5 (.A(b_q5), .B(s_q20), .Y(y[5]));
      assign y[6] = a_q15, y[7] = b_q0;
      endmodule
      """;

  private static final String LARGE =
      "pulser large { max load 10 fF  width 120 ps at 0 fF, 110 ps at 10 fF  delay 60 ps  size 2.28 um by 1.4 um  energy 6.5 fJ at 0 fF, 18.5 fJ at 10 fF }\n";
  private static final String SMALL =
      "pulser small { max load 7 fF  width 110 ps  delay 60 ps  size 1.4 um by 1.4 um  energy 3 fJ at 0 fF, 11.4 fJ at 7 fF }\n";
  private static final String GATED =
      LARGE.replace("large {", "gated { enable setup 30 ps  idle energy 1 fJ ");
  private static final String ALL = "pulse \"*\" using p";

  @TempDir Path folder;

  private static String pulsers(String statements) {
    return "pulsers p { latch LATH_X1\n" + statements + "}\n";
  }

  private PlacedTrial trial() throws IOException {
    return new PlacedTrial(folder, DESIGN, 42);
  }

  private static double totalUw(Json report) {
    return report.number("power_uw.after.total");
  }

  @Test
  void convertsWhatALatchCanReplaceWithinTheLoadAndWritesTheSameBytesTwice() throws IOException {
    PlacedTrial trial = trial();
    String spec =
        core(ALL)
            + pulsers(LARGE)
            + "obstacle o { rect (5 um, 5 um) (25 um, 25 um) blocks buffers }";
    Json report = trial.compile(spec);
    assertEquals(53, report.number("pulsing.latches"));
    assertEquals(1, report.number("pulsing.inverters"));
    assertEquals(
        List.of("cleared asynchronous", "scanned scan_or_enable", "falling falling_edge"),
        report.list("pulsing.kept").stream()
            .map(kept -> kept.at("register").getAsString() + " " + kept.at("reason").getAsString())
            .toList());
    List<PulseWire> wires = PulseWire.of(trial.out.resolve("top.def"));
    assertEquals(53, wires.stream().mapToInt(PulseWire::latches).sum());
    assertEquals(
        report.number("pulsing.wire_um"),
        wires.stream().mapToDouble(PulseWire::lengthUm).sum(),
        0.01);
    assertTrue(wires.stream().allMatch(wire -> wire.loadFf(0.95, 0.08) < 10.1), wires.toString());
    assertEquals(wires.size() + 3, ClockTreeTest.network(report).number("size.sinks"));
    assertTrue(report.number("timing.after.hold_slack_ps") >= 0);
    assertTrue(
        Pattern.compile("tacet_role = \"hold delay\".*tacet_registers = \"[^\"]*wide0, wide1")
            .matcher(trial.text("top.v"))
            .find());
    assertTrue(trial.text("top.v").contains("LATH_X1 inverse ("));
    assertTrue(trial.text("top.cells.lef").contains("SIZE 2.4 BY 1.4"));
    assertTrue(trial.text("report.html").contains("id=\"pulsing\""));
    String def = trial.text("top.def");
    assertTrue(def.contains("- inverse LATH_X1 + PLACED") && !def.contains("FIXED"));
    trial.compile(spec);
    assertEquals(def, trial.text("top.def"));
    double flipFlopsUw =
        totalUw(
            trial.compile(
                core("network tree")
                    + "obstacle o { rect (5 um, 5 um) (25 um, 25 um) blocks buffers }"));
    assertEquals(flipFlopsUw - totalUw(report), report.number("pulsing.power_uw.saving"), 1e-3);
  }

  @Test
  void sizingAndPulserGatingEachSave() throws IOException {
    PlacedTrial trial = trial();
    String hint = "gate \"b*\" when en1 ";
    double plainUw = totalUw(trial.compile(core(hint + ALL) + pulsers(LARGE)));
    assertTrue(totalUw(trial.compile(core(hint + ALL) + pulsers(LARGE + SMALL))) < plainUw);
    Json gated = trial.compile(core(hint + ALL) + pulsers(LARGE + GATED));
    assertTrue(totalUw(gated) < 0.9 * plainUw);
    assertTrue(
        gated.list("gates").stream()
            .allMatch(gate -> gate.at("origin").getAsString().startsWith("top.tacet")));
    assertTrue(
        gated.list("gates").stream()
                .filter(gate -> gate.at("cell").getAsString().equals("gated"))
                .mapToInt(gate -> gate.list("registers").size())
                .sum()
            >= 22);
    assertEquals(
        0,
        trial
            .compile(core("never gate \"*\" " + ALL) + pulsers(LARGE + GATED))
            .number("size.after.clock_gates"));
  }

  @Test
  void aPulsedRegisterIsUpToFourLatchesThatAbutTheirPulser() throws IOException {
    PlacedTrial trial = trial();
    Json report = trial.compile(core(ALL + " as registers") + pulsers(LARGE));
    Map<String, PlacedCell> cells =
        trial.cells().stream().collect(Collectors.toMap(PlacedCell::name, cell -> cell));
    assertTrue(report.list("pulsing.pulsers").size() <= 18);
    for (Json pulser : report.list("pulsing.pulsers")) {
      List<PlacedCell> bits =
          pulser.list("latches").stream()
              .map(name -> cells.get(name.root().getAsString()))
              .toList();
      assertTrue(bits.size() <= 4 && bits.stream().allMatch(bit -> bit.y() == bits.get(0).y()));
      assertEquals(
          2000 * (bits.size() - 1) + (bits.size() > 1 ? 2400 : 0),
          bits.get(bits.size() - 1).x() - bits.get(0).x());
    }
  }

  @Test
  void autoConvertsOnlyWhatPaysAndANamedPatternIsObeyedWithItsCost() throws IOException {
    PlacedTrial trial = trial();
    String dear = pulsers(LARGE.replace("6.5 fJ", "66.5 fJ").replace("18.5 fJ", "78.5 fJ"));
    assertEquals(0, trial.compile(core("pulse auto using p") + dear).number("pulsing.latches"));
    assertTrue(trial.run(core("pulse \"a*\" using p") + dear).err().contains("warning T806"));
    Json auto = trial.compile(core("pulse auto using p") + pulsers(LARGE));
    assertTrue(auto.number("pulsing.latches") > 0 && auto.number("pulsing.power_uw.saving") > 0);
    assertTrue(totalUw(auto) <= totalUw(trial.compile(core(ALL) + pulsers(LARGE))));
  }

  @Test
  void theQuickFixSavesWhatItSays() throws IOException {
    PlacedTrial trial =
        new PlacedTrial(
            folder, "module top(input clk, in, en0);\n" + bank("a", 16, "en0") + "endmodule", 25);
    Json fix =
        Json.of(
                Tacet.succeeds(
                        "suggest", trial.spec(core("skew 150 ps") + pulsers(LARGE)), "--json")
                    .out())
            .root()
            .getAsJsonArray()
            .asList()
            .stream()
            .map(Json::new)
            .filter(each -> each.at("title").getAsString().startsWith("Use pulsed latches"))
            .findFirst()
            .orElseThrow();
    assertTrue(fix.at("edit").toString().contains("pulse auto using p"));
    assertEquals(
        fix.number("saving_uw"),
        trial
            .compile(core("skew 150 ps pulse auto using p") + pulsers(LARGE))
            .number("pulsing.power_uw.saving"),
        0.01);
  }

  @Test
  void aLibrarysCellServesAsAPulserAndNeedsNoModels() throws IOException {
    PlacedTrial trial = trial();
    Json report =
        trial.compile(
            core(ALL) + pulsers("pulser own { cell BUF_X2  max load 10 fF  width 100 ps }"));
    assertEquals(
        report.list("pulsing.pulsers").size(), trial.text("top.v").split("BUF_X2 ", -1).length - 1);
    assertFalse(Files.exists(trial.out.resolve("top.cells.lib")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "LATH_X1 | LATL_X1 | T801",
        "LATH_X1 | LATH_X9 | T801",
        "LATH_X1 | DFF_X1 | T801",
        "large | INV_X1 | T801",
        "large | \"a;b\" | T801",
        "by 1.4 um | by 2 um | T801",
        "110 ps at 10 fF | 110 ps at 0 fF | T802",
        "110 ps at 10 fF | 10 ps at 5 fF | T802",
        "max load 10 fF | max load 0.5 fF | T802",
        "120 ps | 1.5 ns | T803",
        "\"*\" | cleard | T805",
        "using p | using q | T008",
        "delay 60 ps | `` | T022",
        "120 ps at 0 fF | 120 ps | T022",
        "6.5 fJ | 6.5 fF | T012",
        "max load | cell BUF_X2 max load | T020"
      })
  void refusesAWrongSpec(String right, String wrong, String code) throws IOException {
    Tacet run = trial().run((core(ALL) + pulsers(LARGE)).replace(right, wrong));
    assertEquals(1, run.status(), run.err());
    assertTrue(run.err().contains("error " + code), run.err());
  }

  @Test
  void refusesADesignWithoutALayout() throws IOException {
    Path spec = trial().spec(core(ALL) + pulsers(LARGE));
    Files.writeString(spec, Files.readString(spec).replace("layout \"top.def\"", ""));
    assertTrue(Tacet.run("check", spec).err().contains("error T804"));
  }

  @Test
  void aBankOfLatchesIsNotTakenForPulsedOnes() throws IOException {
    String design =
        "module top(input clk, in, en0, output y);\n"
            + chain("s", 4, "clk")
            + """
    wire pick, one, two, sum, next;
    DFF_X1 p (.CK(clk), .D(en0), .Q(pick));
    XOR2_X1 x1 (.A(s_q0), .B(s_q1), .Y(one));
    XOR2_X1 x2 (.A(s_q2), .B(s_out), .Y(two));
    XOR2_X1 x3 (.A(one), .B(two), .Y(sum));
    MUX2_X1 m (.A(y), .B(sum), .S(pick), .Y(next));
    DFF_X1 r (.CK(clk), .D(next), .Q(y));
    endmodule
    """;
    PlacedTrial trial = new PlacedTrial(folder, design, 25);
    Json report = trial.compile(core("isolate sum with latch " + ALL) + pulsers(LARGE));
    assertEquals(6, report.number("pulsing.latches"));
    assertEquals(1, report.list("isolation.banks").size());
    assertEquals(
        1,
        trial.compile(core("isolate sum with latch network tree")).list("isolation.banks").size());
  }

  @Test
  void aRegisterWhoseHoldCannotBeCheckedStaysAFlipFlop() throws IOException {
    String design =
        """
    module top(input clk, in, en0, output y, z);
    wire bus;
    TBUF_X1 t (.A(y), .EN(en0), .Y(bus));
    DFF_X1 first (.CK(clk), .D(in), .Q(y));
    DFF_X1 second (.CK(clk), .D(bus), .Q(z));
    endmodule
    """;
    Json report = new PlacedTrial(folder, design, 25).compile(core(ALL) + pulsers(LARGE));
    assertEquals(1, report.number("pulsing.latches"));
    assertEquals("untimed_data", report.list("pulsing.kept").get(0).at("reason").getAsString());
  }

  @Test
  void theExampleCompiles() throws IOException {
    assertTrue(
        Tacet.compile(Examples.path("pulsed/uart.tacet"), folder).number("pulsing.power_uw.saving")
            > 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gate auto using enables " + ALL, ALL + " as registers"})
  @Tag("external")
  void icarusAndOpenStaAgreeThatItWorks(String statements) throws Exception {
    PlacedTrial trial = trial();
    Json report = trial.compile(core(statements) + pulsers(LARGE + GATED));
    trial.assertOpenStaFindsNoViolation();
    assertEquals(0, TimedSimulation.differences(trial, DESIGN, report));
  }

  @Test
  @Tag("external")
  void withoutRepairBothSeeTheRace() throws Exception {
    PlacedTrial trial = trial();
    Tacet run = trial.run(core(ALL) + pulsers("hold repair off " + LARGE));
    assertEquals(3, run.status(), run.err());
    assertTrue(run.err().contains("warning T808"), run.err());
    Json report = Json.of(trial.text("report.json"));
    String said = trial.sta("report_checks -path_delay min -format end -digits 4");
    Matcher worst = Pattern.compile("\\(LATH_X1\\).* (-[\\d.]+) \\(VIOLATED\\)").matcher(said);
    assertTrue(worst.find(), said);
    assertEquals(
        report.number("timing.after.hold_slack_ps"), 1000 * Double.parseDouble(worst.group(1)), 3);
    assertTrue(TimedSimulation.differences(trial, DESIGN, report) > 100);
  }
}
