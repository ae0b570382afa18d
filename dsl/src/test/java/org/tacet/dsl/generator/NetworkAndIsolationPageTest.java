package org.tacet.dsl.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tacet.dsl.LoadedSpec;
import org.tacet.engine.report.Drawing;
import org.tacet.engine.report.Isolation;
import org.tacet.engine.report.NetworkDrawing;
import org.tacet.engine.report.NetworkReport;
import org.tacet.engine.report.Report;
import org.tacet.engine.report.Report.BeforeAfter;

class NetworkAndIsolationPageTest {
  private static final int SINKS_PER_NET = 20;

  @Test
  void usersTextAddsNoMarkup() {
    String page = page("</div><b x=\"1\" y='2'>&amp;\n", 400, 30);

    assertEquals(skeleton(page("plain", 400, 30)), skeleton(page));
    assertEquals(page("plain", 400, 30).lines().count(), page.lines().count());
  }

  @Test
  void saysPlainlyThatABudgetIsMissed() {
    String sentence = "core, the skew is 30.00 ps, and core allows 20.00 ps. core";

    assertTrue(page("core", 400, 30).contains("<p>In " + sentence + "</p>"));
    assertTrue(page("core", 400, 30).contains("<rect class=\"bad\""));
    assertEquals(
        List.of(
            "Isolation: 1 bank on 24 operand bits, saving 90.00 µW; 1 candidate declined.",
            "Clock tree of core: 400 sinks, 20 buffers, skew 30.0 ps, slew 70.0 ps, latency 230.0 ps, 50.00 µW.",
            "Budget missed: in " + sentence),
        Summaries.lines(report("core", 400, 30)));
    assertFalse(page("core", 400, 15).matches("(?s).*(role=\"alert\"|<rect class=\"bad\").*"));
  }

  @Test
  void theBudgetsBandIsCentredOnTheArrivalsAndToScale() {
    String chart = ArrivalChart.svg(report("core", 400, 10).networks().get(0));

    // 22 ps are 520 wide, so the 20 ps of the budget are 473, and the first 2 ps of arrivals 47.
    assertTrue(chart.contains("class=\"budget\" x=\"71.6\" y=\"26.0\" width=\"472.2\""), chart);
    assertTrue(
        chart.matches("(?s).*class=\"good\" x=\"189.8\" y=\"[\\d.]+\" width=\"46.8\".*"), chart);
  }

  @Test
  void aLargeTreeAddsDataButNoElements() {
    String large = page("core", 100_000, 15);

    assertEquals(skeleton(page("core", 20_000, 15)), skeleton(large));
    assertTrue(large.length() < 80 * 100_000, large.length() + " characters");
    assertTrue(large.contains("class=\"TREE_WIRE s0 a5\""));
  }

  @Test
  void saysWhereTheProofOfRtlStarts() {
    assertTrue(page("core", 400, 15).contains("That step is not proved."));
  }

  private static String skeleton(String page) {
    return page.replaceAll("[^<>\"']", "");
  }

  static String page(String text, int sinks, double skewPs) {
    var comments = new LoadedSpec.Documentation("", Map.of());
    return new ReportPage(
            report(text, sinks, skewPs), Optional.of(drawing(text, sinks)), comments, true)
        .html();
  }

  private static Report report(String text, int sinks, double skewPs) {
    var power = new Report.Power(500, 100, 200, 200, 0);
    var timing = new Report.Timing(12.0, null, null);
    var size = new Report.Size(sinks, 20, sinks, 0, 0);
    var bank =
        new Isolation.Bank(
            text, text, text, text, text, text, 24, 900, 88, 80, 20, 10, 90, 30, true);
    var network =
        new NetworkReport(
            text,
            "tree",
            "activity",
            new NetworkReport.Size(sinks, sinks / SINKS_PER_NET, 0, 0, 3, 900),
            50,
            200 + skewPs,
            skewPs,
            skewPs + 2,
            70,
            List.of(
                new NetworkReport.Budget("skew", text, 20, skewPs, skewPs > 20 ? text : null),
                new NetworkReport.Budget(text, null, 80, 70, null)),
            new NetworkReport.Histogram(
                200, skewPs / 5, List.of(1, sinks / 4, sinks / 2, sinks / 4 - 2, 1)));
    return new Report(
        1,
        text,
        new BeforeAfter<>(power, power),
        0,
        new BeforeAfter<>(timing, timing),
        new BeforeAfter<>(size, size),
        new Report.Activity("trace", text, 100, 4, 4),
        new Report.Assumptions(0.4, 30, 80),
        List.of(new Report.DomainSummary(text, text, 1000, sinks, 0, 0)),
        List.of(),
        List.of(),
        new Report.Proof("proved", 5, 2),
        null,
        List.of(),
        new Isolation(
            90,
            List.of(bank),
            List.of(new Isolation.Declined(text, text, text, 40, 7, text, text))),
        List.of(network));
  }

  /** Square clusters of sinks, each with a buffer in its middle. */
  private static Drawing drawing(String text, int sinks) {
    int side = (int) Math.ceil(Math.sqrt((double) sinks / SINKS_PER_NET));
    SplittableRandom random = new SplittableRandom(1);
    List<Drawing.Shape> shapes = new ArrayList<>();
    List<NetworkDrawing.Net> nets = new ArrayList<>();
    for (int k = 0; k < sinks / SINKS_PER_NET; k++) {
      double x = 10 + 20 * (k % side);
      double y = 10 + 20 * Math.floorDiv(k, side);
      List<NetworkDrawing.Wire> wires = new ArrayList<>();
      for (int sink = 0; sink < SINKS_PER_NET; sink++) {
        double toX = x + random.nextDouble(-9, 7);
        double toY = y + random.nextDouble(-9, 8);
        wires.add(new NetworkDrawing.Wire(x, toY, toX, toY));
        wires.add(new NetworkDrawing.Wire(x, y, x, toY));
        shapes.add(
            new Drawing.Shape(
                text, Drawing.Role.GATED_REGISTER, new Drawing.Box(toX, toY, toX + 3, toY + 1.4)));
      }
      nets.add(
          new NetworkDrawing.Net(
              text, text, false, x, y, random.nextDouble(100), 200, random.nextDouble(9), wires));
    }
    return new Drawing(
        new Drawing.Box(0, 0, 20 * side, 20 * side),
        shapes,
        List.of(),
        List.of(new NetworkDrawing(text, nets)));
  }
}
