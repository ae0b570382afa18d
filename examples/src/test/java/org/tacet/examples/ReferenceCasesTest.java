package org.tacet.examples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.format.Outside;

/** The judge, which shares no code with Tacet, scores a few small reference cases. */
@Tag("external")
class ReferenceCasesTest {
  @TempDir Path out;

  private static Path data(String name) {
    return Outside.data(name).value();
  }

  /** The judge exits with 1 where it finds a fault, so only what it prints counts. */
  private static Json judge(String kind, String name, Path result, String... options)
      throws IOException {
    List<String> command =
        new ArrayList<>(List.of(data("../judge/judge").toString(), kind, name, result.toString()));
    command.addAll(List.of(options));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (InputStream printed = process.getInputStream()) {
      return Json.of(new String(printed.readAllBytes(), ISO_8859_1));
    }
  }

  private static double peerSavingPercent(String name) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(data("cases/peers.tsv")).stream()
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    List<String> row =
        rows.stream().filter(each -> each.get(0).equals(name)).findFirst().orElseThrow();
    return Double.parseDouble(row.get(rows.get(0).indexOf("peer_saving")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"b13", "sasc", "i2c"})
  void aNetlistHasNoFaultAndKeepsUpWithItsPeer(String name) throws IOException {
    Json report = compile(name, "gate auto", "gate auto using enables");
    Json verdict = judge("netlist", name, out.resolve(report.at("design").getAsString() + ".v"));
    assertEquals(List.of(), verdict.list("faults"));
    assertTrue(
        verdict.number("saving_percent") >= Math.max(0, peerSavingPercent(name) - 2),
        verdict.toString());
    double powerUw = verdict.number("after.power_uw.total");
    assertEquals(powerUw, report.number("power_uw.after.total"), 0.05 * powerUw);
    assertEquals(
        verdict.number("after.slack_ps"),
        report.number("timing.after.setup_slack_ps"),
        0.05 * report.list("domains").get(0).number("period_ps"));
  }

  /**
   * Little power is left, so two traces differ by more than the models do: they are compared on
   * one.
   */
  @ParameterizedTest
  @CsvSource({"b13,52", "sasc,55", "i2c,62", "s5378,30", "s9234,52"})
  void everyMethodTogetherHasNoFaultAndKeepsItsGainOnTheScoringTrace(
      String name, double leastPercent) throws IOException {
    Json report = Tacet.compile(data("cases/" + name + "/spec.tacet"), out);
    Path netlist = out.resolve(report.at("design").getAsString() + ".v");
    Json scored = judge("netlist", name, netlist, "--proof-seconds", "5");
    assertEquals(List.of(), scored.list("faults"));
    assertTrue(scored.number("saving_percent") >= leastPercent, scored.toString());
    double powerUw =
        judge(
                "netlist",
                name,
                netlist,
                "--renamed",
                "--trace",
                data("cases/" + name + "/workload.vcd.gz").toString())
            .number("after.power_uw.total");
    assertEquals(powerUw, report.number("power_uw.after.total"), 0.01 * powerUw);
  }

  /** Compiles a copy of a case's spec, in which a pattern is replaced. */
  private Json compile(String name, String pattern, String replacement) throws IOException {
    String spec =
        Files.readString(data("cases/" + name + "/spec.tacet"))
            .replaceAll(pattern, replacement)
            .replaceAll(
                "(import|netlist|layout|activity) \"",
                "$0" + Matcher.quoteReplacement(data("cases/" + name) + "/"));
    return Tacet.compile(Files.writeString(out.resolve("spec.tacet"), spec), out);
  }

  @Test
  void aLayoutGetsATreeWithinItsBudget() throws IOException {
    Json report = compile("gcd_placed", "network tree", "$0");
    assertTrue(report.number("saving_percent") > 0);
    Json verdict = judge("layout", "gcd_placed", out.resolve("gcd.def"));
    assertTrue(verdict.number("after.gated_registers") > 0);
    assertEquals(List.of(), verdict.list("faults"));
    assertEquals(
        verdict.number("clock.skew_ps"), report.list("networks").get(0).number("skew_ps"), 0.5);
    assertTrue(verdict.number("clock_without_its_wiring.skew_ps") <= 10);
  }

  /** The library's netlists come without device models, so those of another 45 nm kit stand in. */
  @Test
  void ngspiceConfirmsAPlacedTree() throws IOException {
    Path models =
        Files.writeString(
            out.resolve("models.pm"),
            Files.readString(data("ispd09/tuned_45nm_HP.pm"))
                .replaceAll("(?m)^\\.model +([np]mos)", "$0_vtl"));
    String technology =
        Files.readString(data("nangate45/nangate45.tacet"))
            .replace("lef \"", "spice \"NangateOpenCellLibrary.cdl.gz\" lef \"")
            .replaceAll(
                "(liberty|lef|spice) \"", "$0" + Matcher.quoteReplacement(data("nangate45") + "/"))
            .replace("assume slew", "spice \"" + models + "\" assume slew");
    Json report = compile("gcd_placed", "import .*", Matcher.quoteReplacement(technology));
    Json simulated = report.list("networks").get(0).list("budgets").get(2);
    assertEquals("skew in ngspice", simulated.at("name").getAsString());
    assertTrue(simulated.number("measured_ps") > 0 && simulated.number("measured_ps") <= 5);
    assertTrue(Files.readString(out.resolve("gcd.clock1.sp")).contains(".measure tran arrival"));
  }
}
