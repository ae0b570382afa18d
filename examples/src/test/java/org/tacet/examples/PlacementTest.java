package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.flow.Fabric;
import org.tacet.engine.geometry.Rect;

/** {@code place} on designs that have a placement. */
class PlacementTest {
  private static final String FABRIC = Fabric.verilog(600, 1);

  @TempDir Path folder;

  private static String core(String statements) {
    return "domain core { clock clk  period 3 ns " + statements + " }\n";
  }

  private static String section(String def, String name) {
    return def.substring(def.indexOf("\n" + name), def.indexOf("END " + name));
  }

  /** A trial whose input is a placement for wirelength. */
  private PlacedTrial placed() throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, FABRIC, 70);
    trial.compile(core("place for wirelength { from nothing  density 50 % }"));
    Files.writeString(folder.resolve("top.def"), trial.text("top.def"));
    return trial;
  }

  private static List<PlacedCell> those(PlacedTrial trial, Predicate<PlacedCell> test)
      throws IOException {
    return trial.cells().stream().filter(test).toList();
  }

  @Test
  void shortensTheWireAroundFixedCellsPortsAndObstacles() throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, FABRIC, 70, scatter -> scatter.fix("g1", 8, 14));
    Json report =
        trial.compile(
            core("place for wirelength { density 60 % }")
                + "obstacle hole { rect (10 um, 25 um) (30 um, 45 um) blocks cells }");
    assertTrue(
        report.number("placement.figures.after.signal_wire_um")
            < 0.4 * report.number("placement.figures.before.signal_wire_um"));
    assertEquals(60, report.number("placement.figures.after.density_percent"), 8);
    Rect hole = new Rect(10_000, 25_000, 30_000, 45_000);
    assertEquals(List.of(), those(trial, cell -> cell.box().overlaps(hole)));
    assertEquals(
        List.of(),
        those(trial, cell -> cell.x() % PlacedCell.SITE != 0 || cell.y() % PlacedCell.HEIGHT != 0));
    PlacedCell fixed = those(trial, PlacedCell::fixed).get(0);
    assertEquals(List.of("g1", 8000, 14_000), List.of(fixed.name(), fixed.x(), fixed.y()));
    assertEquals(
        section(Files.readString(folder.resolve("top.def")), "PINS"),
        section(trial.text("top.def"), "PINS"));
  }

  @Test
  void shortensTheClockAsTheQuickFixSays() throws IOException {
    PlacedTrial trial = placed();
    Json plain = trial.compile(core(""));
    Json fix =
        Json.of("{fixes:" + Tacet.succeeds("suggest", trial.spec(core("")), "--json").out() + "}")
            .list("fixes")
            .stream()
            .filter(each -> each.at("title").getAsString().contains("for clock power"))
            .findFirst()
            .orElseThrow();
    Json report = trial.compile(core("place for clock power"));
    assertEquals(
        plain.number("power_uw.after.total") - report.number("power_uw.after.total"),
        fix.number("saving_uw"),
        0.01);
    assertTrue(
        report.number("placement.figures.after.clock_wire_um")
            < 0.9 * report.number("placement.figures.before.clock_wire_um"));
    assertTrue(
        report.number("placement.figures.after.signal_wire_um")
            <= 1.03 * report.number("placement.figures.before.signal_wire_um"));
    assertEquals(2, trial.text("report.html").split("<div class=\"placed\">", -1).length - 1);
    String def = trial.text("top.def");
    trial.compile(core("place for clock power"));
    assertEquals(def, trial.text("top.def"));
  }

  @Test
  void aLargerClockPowerRatioTradesSignalWireForClockWire() throws IOException {
    PlacedTrial trial = placed();
    String statement = "place for clock power { max wire growth 100 %% clock power ratio %d %% }";
    Json light = trial.compile(core(statement.formatted(5)));
    Json heavy = trial.compile(core(statement.formatted(60)));
    String after = "placement.figures.after.";
    assertTrue(heavy.number(after + "clock_wire_um") < light.number(after + "clock_wire_um"));
    assertTrue(heavy.number(after + "signal_wire_um") > light.number(after + "signal_wire_um"));
  }

  @Test
  void slackThatIsNegativeGetsNoWorse() throws IOException {
    Json report = placed().compile("domain core { clock clk period 0.3 ns place for clock power }");
    assertTrue(report.number("timing.before.setup_slack_ps") < 0);
    assertTrue(
        report.number("timing.after.setup_slack_ps")
            >= report.number("timing.before.setup_slack_ps"));
    assertFalse(report.at("diagnostics").toString().contains("T904"));
  }

  @Test
  void aPlacementThatIsNoBetterIsDropped() throws IOException {
    PlacedTrial trial = placed();
    trial.compile(core(""));
    String old = trial.text("top.def");
    Json report =
        trial.compile(core("place for clock power { max wire growth 0 %  density 46 % }"));
    assertTrue(report.at("diagnostics").toString().contains("T904"));
    assertTrue(report.at("placement.refusal").getAsString().contains("signal wire"));
    assertEquals(old, trial.text("top.def"));
  }

  @Test
  void aBufferedClockThatIsNotRebuiltStays() throws IOException {
    String buffered =
        FABRIC
            .replace(".CK(clk)", ".CK(leaf)")
            .replace("wire n0;", "wire n0, leaf; BUF_X4 root (.A(clk), .Y(leaf));");
    PlacedTrial trial = new PlacedTrial(folder, buffered, 70);
    trial.compile(core(""));
    List<PlacedCell> before = those(trial, cell -> cell.name().startsWith("r"));
    Json report = trial.compile(core("place for wirelength"));
    assertTrue(report.at("diagnostics").toString().contains("T906"));
    assertTrue(report.number("layout.moved_cells") > 400);
    assertEquals(before, those(trial, cell -> cell.name().startsWith("r")));
  }

  @Test
  void aGatedDesignWithTapsStaysLegal() throws IOException {
    Json report = Tacet.compile(Examples.path("uart/place.tacet"), folder);
    assertTrue(report.number("size.after.clock_gates") > 0);
    assertTrue(
        report.number("power_uw.after.total") < report.number("placement.figures.before.power_uw"));
    List<PlacedCell> cells = PlacedCell.of(folder.resolve("uart.def"));
    for (PlacedCell cell : cells) {
      assertEquals(1, cells.stream().filter(other -> other.box().overlaps(cell.box())).count());
    }
    List<PlacedCell> input = PlacedCell.of(Examples.path("uart/uart.def"));
    assertTrue(cells.containsAll(input.stream().filter(PlacedCell::fixed).toList()));
  }

  @Test
  void fillersCloseTheHolesThatMovedCellsLeave() throws IOException {
    PlacedTrial trial = placed();
    Path def = folder.resolve("top.def");
    List<PlacedCell> cells = trial.cells();
    StringBuilder fillers = new StringBuilder();
    for (int y = 0; y < 70_000; y += PlacedCell.HEIGHT) {
      for (int x = 0; x < 70_000; x += PlacedCell.SITE) {
        Rect site = new Rect(x, y, x + PlacedCell.SITE, y + PlacedCell.HEIGHT);
        if (cells.stream().noneMatch(cell -> cell.box().overlaps(site))) {
          fillers.append("- f" + x + "_" + y + " FILL_X1 + PLACED ( " + x + " " + y + " ) N ;\n");
        }
      }
    }
    Files.writeString(
        def, Files.readString(def).replace("END COMPONENTS", fillers + "END COMPONENTS"));
    Json report = trial.compile(core("place for clock power { density 80 % }"));
    assertTrue(report.number("layout.moved_cells") > 500);
    assertEquals(50 * 70_000, trial.cells().stream().mapToInt(PlacedCell::width).sum());
  }

  @Test
  void pulsedLatchesAreHeldInGroupsUnderTheirLoad() throws IOException {
    String pulsers =
        """
        pulsers p {
          latch LATH_X1
          pulser large {
            max load 10 fF  width 130 ps at 0 fF, 110 ps at 10 fF  delay 60 ps
            size 2.4 um by 1.4 um  energy 6.5 fJ at 0 fF, 16.5 fJ at 10 fF
          }
        }
        """;
    Json report =
        new PlacedTrial(folder, Fabric.verilog(300, 1), 60)
            .compile(core("pulse \"*\" using p  place for clock power { density 40 % }") + pulsers);
    assertFalse(report.at("diagnostics").toString().contains("T904"));
    assertTrue(report.number("placement.pulse_groups.groups") > 2);
    assertEquals(0, report.number("placement.pulse_groups.over_limit"));
    assertEquals(0, report.number("placement.pulse_groups.width_lost_percent"));
  }

  @Test
  void optionsThatCannotBeMetAreErrors() throws IOException {
    PlacedTrial trial = new PlacedTrial(folder, FABRIC, 70);
    Tacet dense = trial.run(core("place for wirelength { density 5 % }"));
    assertEquals(1, dense.status());
    assertTrue(dense.err().contains("T903"), dense.err());
    Tacet differing =
        trial.run(
            core("place for wirelength { density 50 % }")
                + "domain other { clock \"in[0]\" period 3 ns place for wirelength { density 60 % } }");
    assertEquals(1, differing.status());
    assertTrue(differing.err().contains("T901"), differing.err());
  }
}
