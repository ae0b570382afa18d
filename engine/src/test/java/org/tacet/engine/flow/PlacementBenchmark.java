package org.tacet.engine.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.plan.PlacementRules;
import org.tacet.engine.report.PlacementReport;
import org.tacet.engine.shaping.Safeguard;

/** The parts of {@code examples/benchmark-placement} that need more than the command line. */
public final class PlacementBenchmark {
  private static final int CELLS = 3000;
  private static final int DESIGNS = 3;
  private static final int MACROS_ACROSS = 3;

  private PlacementBenchmark() {}

  /** Takes a scratch folder, and "obstacles", "pulsers" or the size of a netlist to write there. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0], "top.v");
    switch (arguments[1]) {
      case "obstacles" -> obstacles(file);
      case "pulsers" -> pulsers(file);
      default -> Files.writeString(file, Fabric.verilog(Integer.parseInt(arguments[1]), 1));
    }
  }

  private static void obstacles(Path file) throws IOException {
    System.out.println(
        "| Design | Clock wire for wirelength, µm | Ignoring macros | Heeding them | Signal wire ignoring | Heeding |");
    System.out.println("|---:|---:|---:|---:|---:|---:|");
    for (int seed = 1; seed <= DESIGNS; seed++) {
      Files.writeString(file, Fabric.verilog(CELLS, seed));
      Rect die = new PlacementBench(file, PlacementRules.Goal.WIRELENGTH, false, List.of()).die();
      PlacementBench bench =
          new PlacementBench(file, PlacementRules.Goal.CLOCK_POWER, true, macros(die));
      PlacementReport blind = bench.place(Set.of());
      PlacementReport aware = bench.place(Set.of(Safeguard.OBSTACLES));
      System.out.printf(
          Locale.ROOT,
          "| %d | %.0f | %.0f | %.0f | %.0f | %.0f |%n",
          seed,
          blind.figures().before().clockWireUm(),
          blind.figures().after().clockWireUm(),
          aware.figures().after().clockWireUm(),
          blind.figures().after().signalWireUm(),
          aware.figures().after().signalWireUm());
    }
  }

  /** Long blocks, turned alternately, over nearly a third of the die. */
  private static List<Obstacle.Area> macros(Rect die) {
    double pitch = die.width() / MACROS_ACROSS;
    List<Obstacle.Area> macros = new ArrayList<>();
    for (int row = 0; row < MACROS_ACROSS; row++) {
      for (int column = 0; column < MACROS_ACROSS; column++) {
        double across = pitch * ((row + column) % 2 == 0 ? 0.4 : 0.18);
        double up = pitch * 0.58 - across;
        double x = (column + 0.5) * pitch;
        double y = (row + 0.5) * pitch;
        macros.add(new Obstacle.Area(x - across, y - up, x + across, y + up));
      }
    }
    return macros;
  }

  private static void pulsers(Path file) throws IOException {
    Files.writeString(file, Fabric.verilog(3 * CELLS, 1));
    PlacementBench bench =
        new PlacementBench(file, PlacementRules.Goal.WIRELENGTH, false, List.of());
    System.out.println(
        "| Placement | Groups | Over their limit | Pulse width lost, % |\n|---|---:|---:|---:|");
    for (Set<Safeguard> heeded : List.of(Set.<Safeguard>of(), Set.of(Safeguard.PULSERS))) {
      PlacementReport.PulseGroups groups = bench.placePulsed(heeded);
      System.out.printf(
          Locale.ROOT,
          "| %s pulsers | %d | %d | %.2f |%n",
          heeded.isEmpty() ? "Ignoring" : "Heeding",
          groups.groups(),
          groups.overLimit(),
          groups.widthLostPercent());
    }
  }
}
