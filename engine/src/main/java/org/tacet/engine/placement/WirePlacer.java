package org.tacet.engine.placement;

import java.util.ArrayList;
import java.util.List;
import org.tacet.engine.analytic.GlobalPlacer;
import org.tacet.engine.analytic.Tethers;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Positions;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;

/** Places a design for wirelength alone, from nothing. It needs neither timing nor activity. */
public final class WirePlacer {
  /** The pressure at which cells that have no places yet start to spread. */
  public static final double FROM_NOTHING = 1e-4;

  private static final int STEPS_AT_ONCE = 20;
  private static final int DETAILED_PASSES = 4;

  private WirePlacer() {}

  /** Spreads the nodes until at most a share of their area overflows. */
  public static void spread(Problem problem, double density, double overflow, Progress progress) {
    if (problem.cells().count() > 1) {
      problem.gather();
      GlobalPlacer placer =
          new GlobalPlacer(
              problem.cells(), problem.nets(net -> 1).build(), problem, density, FROM_NOTHING);
      while (!placer.isSpread() && placer.overflow() > overflow) {
        placer.advance(STEPS_AT_ONCE);
        report(placer, progress);
      }
    }
  }

  public static void report(GlobalPlacer placer, Progress progress) {
    progress.report("Placing", (int) Math.max(0, 100 * (1 - placer.overflow())), 100);
  }

  /** Gives a layout's cells legal places. Its fillers are left to {@link Legaliser#refill}. */
  public static void place(Problem problem, Layout layout, double density, Progress progress) {
    spread(problem, density, 0, progress);
    problem.legalise(layout, progress);
    new DetailedPlacer(problem, layout, density)
        .improve(problem.nets(net -> 1).build(), Tethers.NONE, DETAILED_PASSES, progress);
  }

  /** The half perimeter of a net's pins and ports. */
  public static double halfPerimeter(Netlist netlist, Positions positions, int net) {
    List<Point> points = new ArrayList<>(positions.ports(net));
    for (int terminal : netlist.terminals(net)) {
      if (netlist.pinOf(terminal).direction() != Direction.POWER) {
        points.add(positions.pin(netlist.instanceOf(terminal), netlist.pinIndexOf(terminal)));
      }
    }
    if (net <= Netlist.ONE || points.size() < 2) {
      return 0;
    }
    Rect box = Rect.around(points);
    return box.width() + box.height();
  }
}
