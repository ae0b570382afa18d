package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tacet.examples.PlacedTrial.bank;
import static org.tacet.examples.PlacedTrial.chain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.geometry.Point;

/** Trees for placed designs, from a spec to the outputs. */
class ClockTreeTest {
  static final String MIXED =
      "module top(input clk, in, en0, en1, output y); assign y = free_out;\n"
          + chain("free", 40, "clk")
          + bank("a", 90, "en0")
          + bank("b", 12, "en1")
          + "endmodule\n";

  @TempDir Path folder;

  static String core(String statements) {
    return "domain core { clock clk period 2 ns " + statements + " }\n";
  }

  static Json network(Json report) {
    return report.list("networks").get(0);
  }

  static double spread(Map<String, Double> arrivals) {
    DoubleSummaryStatistics all =
        arrivals.values().stream().mapToDouble(ps -> ps).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  @Test
  void balancesGatedAndUngatedSinksAndWritesTheSameBytesTwice() throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, MIXED, 150);
    String spec = core("gate auto using enables skew 10 ps slew 70 ps");
    Json report = trial.compile(spec);
    assertEquals(102, report.number("size.after.gated_registers"));
    assertEquals(142, network(report).number("size.sinks"));
    assertTrue(network(report).number("skew_ps") <= 10 && network(report).number("slew_ps") <= 70);
    assertTrue(network(report).number("rerouted_skew_ps") <= 20);
    assertTrue(
        report.list("gates").stream()
            .allMatch(gate -> gate.at("origin").getAsString().startsWith("top.tacet")));
    String def = trial.text("top.def");
    for (String expected :
        List.of(
            "+ ROUTED",
            "NEW metal5 (",
            "NEW metal6 (",
            ") via56",
            ") via12",
            "tacet_role \"clock buffer\"")) {
      assertTrue(def.contains(expected), expected);
    }
    assertTrue(trial.text("top.guide").startsWith("clk\n(\n"));
    assertTrue(trial.text("top.sdc").contains("set_propagated_clock"));
    String spef = trial.text("top.spef");
    trial.compile(spec);
    assertEquals(def, trial.text("top.def"));
    assertEquals(spef, trial.text("top.spef"));
  }

  @Test
  @Tag("external")
  void openStaSeesTheSameSkewAndNoViolation() throws Exception {
    PlacedTrial trial = new PlacedTrial(folder, MIXED, 400);
    Json report = trial.compile(core("gate auto using enables skew 15 ps slew 90 ps"));
    Map<String, Double> arrivals = trial.arrivalsPs("free*/CK a*/CK b*/CK");
    assertEquals(142, arrivals.size());
    assertEquals(network(report).number("skew_ps"), spread(arrivals), 1.5);
    assertEquals(0, arrivals.values().stream().mapToDouble(ps -> ps).average().orElseThrow(), 0.5);
    trial.assertOpenStaFindsNoViolation();
  }

  @Test
  void activityPutsRelatedGatesBehindAJointGate() throws IOException {
    String banks =
        IntStream.range(0, 12)
            .mapToObj(
                k ->
                    "wire s%d; AND2_X1 g%d (.A(en), .B(pick[%d]), .Y(s%d));\n".formatted(k, k, k, k)
                        + bank("r" + k + "x", 8, "s" + k))
            .collect(Collectors.joining());
    PlacedTrial trial =
        new PlacedTrial(
            folder,
            "module top(input clk, in, en, input [11:0] pick);\n" + banks + "endmodule",
            200);
    String hints =
        IntStream.range(0, 12)
            .mapToObj(k -> "gate \"r%dx*\" when s%d ".formatted(k, k))
            .collect(Collectors.joining());
    Json blind = network(trial.compile(core(hints + "skew 20 ps network tree by distance")));
    assertEquals(0, blind.number("size.joint_gates"));
    for (String method : List.of("activity", "matching")) {
      Json aware = network(trial.compile(core(hints + "skew 20 ps network tree by " + method)));
      assertTrue(aware.number("size.joint_gates") > 0, method);
      assertTrue(aware.number("power_uw") < 0.7 * blind.number("power_uw"), method);
    }
    assertEquals(
        0,
        network(trial.compile(core(hints + "max gate stages 1 skew 20 ps")))
            .number("size.joint_gates"));
  }

  @Test
  void groupsAndLocalBudgetsAreTighterThanTheDomains() throws IOException {
    Json report =
        new PlacedTrial(folder, MIXED, 300)
            .compile(
                core(
                    "gate auto using enables skew 40 ps skew 4 ps among \"b*\", \"free1*\" skew local 15 ps within 30 um"));
    List<Json> budgets = network(report).list("budgets");
    assertEquals(
        List.of("skew", "slew", "skew among b*, free1*", "skew within 30 µm"),
        budgets.stream().map(budget -> budget.at("name").getAsString()).toList());
    assertTrue(
        budgets.get(2).number("measured_ps") <= 4 && budgets.get(3).number("measured_ps") <= 15);
    assertTrue(budgets.get(0).number("measured_ps") > 4);
  }

  @Test
  void aBudgetOutOfReachGivesTheBestTreeAReasonAndStatus3() throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, MIXED, 150);
    Tacet result = trial.run(core("skew 0.001 ps slew 5 ps"));
    assertEquals(3, result.status(), result.err());
    assertTrue(
        result.err().contains("T701: the skew is") && result.err().contains("T701: the slew is"),
        result.err());
    Json network = network(Json.of(trial.text("report.json")));
    assertTrue(
        network.list("budgets").get(0).at("reason").getAsString().startsWith("The clock reaches"));
    assertTrue(network.number("skew_ps") < 10);
  }

  /** The enable comes from the end of a long chain of logic, which leaves a gate little lead. */
  @Test
  @Tag("external")
  void aLateEnableKeepsItsGatesLow() throws Exception {
    String slow =
        "wire [24:0] w; DFF_X1 first (.CK(clk), .D(en), .Q(w[0]));\n"
            + IntStream.range(0, 24)
                .mapToObj(
                    k -> "XOR2_X1 d%d (.A(w[%d]), .B(en), .Y(w[%d]));\n".formatted(k, k, k + 1))
                .collect(Collectors.joining());
    PlacedTrial trial =
        new PlacedTrial(
            folder,
            "module top(input clk, in, en);\n"
                + slow
                + "wire early; BUF_X4 select (.A(w[0]), .Y(early));\n"
                + bank("a", 120, "early")
                + "endmodule",
            250,
            scatter -> scatter.at(name -> name.startsWith("a") ? null : new Point(50, 49)));
    String gating = " gate \"a*\" when w[24] skew 20 ps slew 60 ps }";
    Json relaxed = trial.compile("domain core { clock clk period 4 ns" + gating);
    Json gate = relaxed.list("gates").get(0);
    // So short a period that the gate cannot stay where it was.
    double periodPs = 4000 - gate.number("setup_slack_ps") - 15;
    Json tight =
        trial.compile("domain core { clock clk period " + Math.round(periodPs) + " ps" + gating);
    assertEquals(120, tight.number("size.after.gated_registers"));
    assertTrue(tight.number("timing.after.setup_slack_ps") >= 0);
    assertTrue(network(tight).number("power_uw") > network(relaxed).number("power_uw"));
    trial.assertOpenStaFindsNoViolation();
  }

  @Test
  void withoutALayoutTheEstimateReplacesTheAssumedLead() throws IOException {
    Json report = Tacet.compileOnDemo45(folder, MIXED, core("gate auto using enables slew 200 ps"));
    Json estimate = report.list("assumptions.estimates").get(0);
    assertTrue(estimate.number("last_stage_ps") < estimate.number("latency_ps"));
    assertTrue(report.number("assumptions.gate_lead_ps") > 80);
    assertEquals(List.of(), report.list("networks"));
    assertFalse(Files.exists(folder.resolve("out/top.spef")));
    Json steep = Tacet.compileOnDemo45(folder, MIXED, core("gate auto using enables slew 50 ps"));
    assertTrue(
        steep.number("assumptions.gate_lead_ps") < report.number("assumptions.gate_lead_ps"));
  }

  @Test
  void aLooserBudgetIsOfferedWithWhatItSaves() throws IOException {
    PlacedTrial trial =
        new PlacedTrial(
            folder, "module top(input clk, in);\n" + chain("r", 150, "clk") + "endmodule", 400);
    double beforeUw = trial.compile(core("skew 3 ps")).number("power_uw.after.total");
    Json fix =
        new Json(
            Json.of(Tacet.succeeds("suggest", trial.spec(core("skew 3 ps")), "--json").out())
                .root()
                .getAsJsonArray()
                .asList()
                .stream()
                .filter(each -> each.toString().contains("skew of 12 ps"))
                .findFirst()
                .orElseThrow());
    double afterUw = trial.compile(core("skew 12 ps")).number("power_uw.after.total");
    assertEquals(beforeUw - afterUw, fix.number("saving_uw"), 0.01 * (beforeUw - afterUw));
  }

  @Test
  void namesThatMatchNoSinkAreErrors() throws IOException {
    Tacet result =
        new PlacedTrial(folder, MIXED, 150).run(core("skew 20 ps skew 5 ps among \"fre0\""));
    assertEquals(1, result.status());
    assertTrue(
        result.err().contains("T705") && result.err().contains("did you mean 'free0'"),
        result.err());
  }

  @Test
  @Tag("external")
  void aHierarchicalDesignReadsInOpenSta() throws Exception {
    String part =
        "module part(input clk, in, en);\n"
            + bank("a", 20, "en")
            + chain("f", 20, "clk")
            + "endmodule\n";
    PlacedTrial trial =
        new PlacedTrial(
            folder,
            part
                + "module top(input clk, in, input [2:0] en);\n"
                + Bench.each(3, "part u# (.clk(clk), .in(in), .en(en[#]));")
                + "endmodule",
            200);
    Json report = trial.compile(core("gate auto using enables skew 10 ps"));
    assertEquals(
        network(report).number("skew_ps"), spread(trial.arrivalsPs("u*/f*/CK u*/a*/CK")), 1.5);
  }
}
