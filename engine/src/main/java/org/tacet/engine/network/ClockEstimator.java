package org.tacet.engine.network;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Positions;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.report.NetworkReport;
import org.tacet.engine.tree.Arrivals;
import org.tacet.engine.tree.Driver;
import org.tacet.engine.tree.Ground;
import org.tacet.engine.tree.Part;
import org.tacet.engine.tree.Signal;
import org.tacet.engine.tree.Sink;
import org.tacet.engine.tree.Spot;
import org.tacet.engine.tree.Tree;
import org.tacet.engine.tree.TreeBuilder;

/**
 * Estimates a tree's delays before it is built, from a first tree over the registers (Kitahara and
 * others, "A Clock-Gating Method for Low-Power LSI Design"). Without a layout they are strewn at
 * random over a die that the cells would fill to a usual degree.
 */
public final class ClockEstimator {
  private static final double UTILISATION = 0.6;

  private ClockEstimator() {}

  /** The side of that die, taking the library's areas to be in square micrometres. */
  public static double dieSideUm(Netlist netlist) {
    return Math.sqrt(netlist.area() / UTILISATION);
  }

  /**
   * Takes one or more registers.
   *
   * @param positions null without a layout
   */
  public static NetworkReport.Estimate estimate(
      String domain,
      Netlist netlist,
      int[] registers,
      @Nullable Positions positions,
      Workshop workshop,
      NetworkGoals goals,
      double slewPs) {
    double sideUm = dieSideUm(netlist);
    SplittableRandom random = new SplittableRandom(1);
    List<Point> points =
        Arrays.stream(registers)
            .mapToObj(
                register ->
                    positions != null
                        ? positions.centre(register)
                        : new Point(sideUm * random.nextDouble(), sideUm * random.nextDouble()))
            .toList();
    // The source is at the edge, as a port would be.
    Point entry = new Point(Rect.around(points).left(), Point.median(points).y());
    Signal source = Signal.kept(null, null, Spot.at(entry), new long[] {1}, null);
    for (int k = 0; k < registers.length; k++) {
      Cell cell = netlist.cell(registers[k]);
      Sink sink = new Sink(k, cell.pin(cell.clockPin()), points.get(k), 0, 0);
      sink.join(0);
      source.add(sink);
    }
    Tree tree =
        TreeBuilder.build(
            source,
            workshop.conditions(goals, slewPs, 1, 1, List.of(goals.skewPs())),
            Ground.OPEN,
            cell -> new IllegalStateException("open ground has room"));
    Arrivals arrivals = new Arrivals(tree);
    List<Driver> buffers = tree.root().subtree().stream().filter(Driver::isBuffer).toList();
    double lastStagePs =
        buffers.stream()
            .filter(driver -> driver.children().get(0) instanceof Sink)
            .mapToDouble(driver -> arrivals.latencyPs(driver, 0))
            .average()
            .orElse(0);
    return new NetworkReport.Estimate(
        domain,
        buffers.isEmpty() ? 0 : arrivals.latencyPs(buffers.get(0), 0),
        lastStagePs,
        arrivals.meanPs(0));
  }

  /** A gate stands where the last buffer would, and is slower than that by its own delay. */
  public static double gateLeadPs(
      NetworkReport.Estimate estimate, Workshop workshop, double slewPs) {
    double gatePs =
        quickestPs(Workshop.parts(workshop.menu().clockGates().stream(), slewPs), slewPs);
    double slowerPs = Math.max(0, gatePs - quickestPs(workshop.buffers(), slewPs));
    return Math.max(gatePs, estimate.latencyPs() - estimate.lastStagePs() + slowerPs);
  }

  private static double quickestPs(List<Part> parts, double slewPs) {
    return parts.stream().mapToDouble(part -> part.delayPs(slewPs, 0)).min().orElse(0);
  }
}
