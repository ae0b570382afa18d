package org.tacet.engine.network;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.circuit.StageSolver;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.placement.FreeSites;
import org.tacet.engine.plan.Obstacle;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.tree.Conditions;
import org.tacet.engine.tree.Part;
import org.tacet.engine.wiring.Metal;
import org.tacet.engine.wiring.Router;

/**
 * What every network of a design is built with.
 *
 * @param buffers weakest first
 * @param metal null without a layout
 * @param transistors null if the technology has none
 * @param firstAdded the instances from here on are Tacet's own
 */
public record Workshop(
    CellMenu menu,
    List<Part> buffers,
    Router router,
    @Nullable Metal metal,
    StageSolver solver,
    List<Obstacle> obstacles,
    @Nullable Transistors transistors,
    int firstAdded) {
  /** A buffer in a tree drives at least this many of its kind. */
  private static final double LEAST_GAIN = 8;

  private static final double FINEST_SKEW_IN_DELAYS = 0.04;

  /** The timed ones of some cells with one input and one output, or of gates; weakest first. */
  public static List<Part> parts(Stream<Cell> cells, double slewPs) {
    return cells
        .map(
            cell ->
                cell.kind() == Cell.Kind.CLOCK_GATE
                    ? new Part(cell, cell.clockPin(), cell.clockGate().output(), slewPs)
                    : new Part(cell, cell.inputs()[0], cell.outputs()[0], slewPs))
        .filter(Part::isTimed)
        .sorted(Comparator.comparingDouble(Part::strength))
        .toList();
  }

  /** The areas that keep something out. */
  public static List<Rect> areas(List<Obstacle> obstacles, Set<Obstacle.Blocked> kinds) {
    return obstacles.stream()
        .filter(obstacle -> !Collections.disjoint(obstacle.blocks(), kinds))
        .flatMap(obstacle -> obstacle.areas().stream())
        .map(area -> new Rect(area.left(), area.bottom(), area.right(), area.top()))
        .toList();
  }

  /** A clock cell needs wires, so every kind of obstacle keeps it out. */
  FreeSites freeSites(Netlist netlist, Layout layout, IntPredicate stays) {
    return new FreeSites(
        netlist, layout, areas(obstacles, EnumSet.allOf(Obstacle.Blocked.class)), stays);
  }

  /** The buffer with the least area and leakage. */
  public Cell smallestBuffer() {
    return buffers.stream()
        .map(Part::cell)
        .min(
            Comparator.<Cell>comparingDouble(cell -> cell.figures().area())
                .thenComparingDouble(cell -> cell.figures().leakageUw()))
        .orElseThrow();
  }

  /** The steepest edge that a tree can keep up from level to level. */
  public double steepestSlewPs(double inputSlewPs) {
    return buffers.stream()
        .mapToDouble(
            part ->
                part.slewPs(
                    inputSlewPs, LEAST_GAIN * part.cell().pin(part.input()).capacitanceFf()))
        .min()
        .orElseThrow();
  }

  /**
   * A budget that is out of reach is replaced by one that nearly is, or the tree would grow for
   * ever.
   */
  Conditions conditions(
      NetworkGoals goals, double slewPs, double uwPerFj, int steps, List<Double> windowsPs) {
    double finestPs =
        FINEST_SKEW_IN_DELAYS
            * buffers.stream().mapToDouble(part -> part.delayPs(slewPs, 0)).min().orElseThrow();
    return new Conditions(
        buffers,
        router,
        solver,
        slewPs,
        uwPerFj,
        steps,
        goals.rules().merging(),
        goals.maxGateFanout(),
        Math.max(goals.slewPs(), steepestSlewPs(slewPs)),
        windowsPs.stream().map(width -> Math.max(width, finestPs)).toList());
  }
}
