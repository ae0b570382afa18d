package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.geometry.Rect;

/** The UART through the command line, with no other program. */
class UartCompileTest {
  private static final Rect CORE = new Rect(2800, 2800, 43400, 44800);

  @TempDir static Path out;
  private static Json report;

  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    report = Tacet.compile(Examples.path("uart/uart.tacet"), out);
  }

  private static List<PlacedCell> legalCells(Path outputs) throws IOException {
    List<PlacedCell> cells = PlacedCell.of(outputs.resolve("uart.def"));
    for (PlacedCell cell : cells) {
      Rect box = cell.box();
      assertTrue(
          box.left() >= CORE.left()
              && box.right() <= CORE.right()
              && box.bottom() >= CORE.bottom()
              && box.top() <= CORE.top(),
          cell.name());
      assertEquals(0, cell.x() % PlacedCell.SITE, cell.name());
      assertEquals(0, cell.y() % PlacedCell.HEIGHT, cell.name());
      boolean upright = cell.y() / PlacedCell.HEIGHT % 2 == 0;
      assertEquals(upright, cell.orientation().endsWith("N"), cell.name());
      assertEquals(
          List.of(cell), cells.stream().filter(other -> other.box().overlaps(box)).toList());
    }
    assertTrue(
        cells.containsAll(
            PlacedCell.of(Examples.path("uart/uart.def")).stream()
                .filter(PlacedCell::fixed)
                .toList()));
    return cells;
  }

  @Test
  void savesMostOfThePowerAndKeepsTiming() {
    assertTrue(
        report.number("power_uw.after.total") < 0.4 * report.number("power_uw.before.total"));
    assertTrue(report.number("timing.after.setup_slack_ps") > 0);
    assertTrue(report.number("timing.after.hold_slack_ps") > 0);
  }

  @Test
  void accountsForEveryRegisterAndLeavesTheSynchroniserAlone() {
    List<String> ungated =
        report.list("ungated").stream().map(each -> each.at("register").getAsString()).toList();
    int gated = report.list("gates").stream().mapToInt(gate -> gate.list("registers").size()).sum();
    assertEquals(report.number("size.before.registers"), gated + ungated.size());
    assertEquals(2, ungated.stream().filter(name -> name.startsWith("sync/")).count());
  }

  @Test
  void placesEveryGateLegally() throws IOException {
    List<String> placed = legalCells(out).stream().map(PlacedCell::name).toList();
    for (Json gate : report.list("gates")) {
      assertTrue(placed.contains(gate.at("name").getAsString()), gate.toString());
    }
  }

  @Test
  void writesTheSameFiveFilesFromAnotherFolder() throws IOException {
    UartCopy copy = UartCopy.in(folder.resolve("with space"));
    copy.compile();
    Map<String, String> files = UartCopy.contents(out);
    assertEquals(
        Set.of("uart.v", "uart.def", "uart.sdc", "report.json", "report.html"), files.keySet());
    assertEquals(files, UartCopy.contents(copy.out()));
  }

  @Test
  void itsOutputsCompileAgain() throws IOException {
    UartCopy copy =
        UartCopy.in(folder)
            .replacingInSpec("\"uart.v\"", "\"" + out.resolve("uart.v") + "\"")
            .replacingInSpec("\"uart.def\"", "\"" + out.resolve("uart.def") + "\"");
    Json again = copy.compile();
    double powerUw = report.number("power_uw.after.total");
    assertEquals(powerUw, again.number("power_uw.before.total"), 0.001 * powerUw);
    assertTrue(again.number("saving_percent") >= 0);
    legalCells(copy.out());
  }

  @Test
  void initWritesASpecThatChecks() throws IOException {
    Path spec = folder.resolve("first.tacet");
    Tacet.succeeds(
        "init",
        "--netlist",
        Examples.path("uart/uart.v"),
        "--liberty",
        Examples.path("tech/demo45.lib"),
        "-o",
        spec);
    String text = Files.readString(spec);
    assertTrue(text.contains("clock clk\n") && text.contains("reset rst_n active low\n"), text);
    assertEquals("", Tacet.succeeds("check", spec).err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"buffers", "cells"})
  void keepsOffAnObstacle(String blocked) throws IOException {
    // Around a gate of the free run, so that the obstacle has something to turn away.
    PlacedCell gate =
        legalCells(out).stream().filter(PlacedCell::isAdded).findFirst().orElseThrow();
    Rect area = new Rect(gate.x() - 1000, gate.y() - 1000, gate.x() + 4000, gate.y() + 3000);
    String obstacle =
        "obstacle reserved { rect (%s nm, %s nm) (%s nm, %s nm) blocks %s }\n"
            .formatted(area.left(), area.bottom(), area.right(), area.top(), blocked);
    UartCopy copy = UartCopy.in(folder).replacingInSpec("/** The only", obstacle + "/** The only");
    assertTrue(copy.compile().number("saving_percent") > 60);
    List<PlacedCell> inside =
        legalCells(copy.out()).stream()
            .filter(cell -> !cell.fixed() && cell.box().overlaps(area))
            .toList();
    assertEquals(List.of(), inside.stream().filter(PlacedCell::isAdded).toList());
    assertEquals(blocked.equals("cells"), inside.isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tech/demo45.lib",
        "tech/demo45.lef",
        "uart/uart.v",
        "uart/uart.def",
        "uart/uart.vcd.gz"
      })
  void aTruncatedInputIsNamedAndTouchesNoOutput(String name) throws IOException {
    UartCopy copy = UartCopy.in(folder);
    Files.createDirectory(copy.out());
    Files.writeString(copy.out().resolve("uart.v"), "earlier");
    Path file = folder.resolve(name);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));

    Tacet run = Tacet.run("compile", copy.spec(), "-o", copy.out());
    assertEquals(1, run.status(), run.err());
    String place = Pattern.quote(file.getFileName().toString()) + ":\\d+(:\\d+)?: error T1\\d\\d: ";
    assertTrue(Pattern.compile(place).matcher(run.err()).find(), run.err());
    assertFalse(run.err().contains("Exception"), run.err());
    assertEquals(Map.of("uart.v", "earlier"), UartCopy.contents(copy.out()));
  }
}
