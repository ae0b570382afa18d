package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.SpanningTree;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.placement.FreeSites;

/** Shortens a group's wire by moving its cells a little, to free sites nearer the others. */
final class Tightening {
  private static final double FARTHEST_IN_ROWS = 5;
  private static final int STEPS = 3;

  private final Netlist netlist;
  private final Layout layout;
  private final FreeSites sites;

  Tightening(Netlist netlist, Layout layout, PulseJob job) {
    this.netlist = netlist;
    this.layout = layout;
    sites = new FreeSites(netlist, layout, job.closedAreas(), instance -> true);
  }

  /**
   * Moves the cell that shortens the spanning tree most, unless it has moved before; returns
   * whether there was one.
   */
  boolean moveOne(PulseGroup group, IntSet moved) {
    IntList cells = new IntArrayList(group.latches);
    cells.add(group.pulser);
    List<Point> pins = new ArrayList<>(group.pins(layout));
    pins.add(layout.pin(group.pulser, group.type.output()));
    double shortestUm = SpanningTree.length(pins);
    int best = Netlist.NONE;
    FreeSites.Berth bestBerth = null;
    for (int k = 0; k < cells.size(); k++) {
      int cell = cells.getInt(k);
      Point from = pins.get(k);
      String pin =
          netlist
              .cell(cell)
              .pin(cell == group.pulser ? group.type.output() : netlist.cell(cell).clockPin())
              .name();
      for (FreeSites.Berth berth :
          moved.contains(cell) || isConfined(cell)
              ? List.<FreeSites.Berth>of()
              : berths(cell, from, pins)) {
        pins.set(k, berth.pin(pin));
        double lengthUm = SpanningTree.length(pins);
        if (lengthUm < shortestUm) {
          shortestUm = lengthUm;
          best = cell;
          bestBerth = berth;
        }
      }
      pins.set(k, from);
    }
    if (bestBerth != null) {
      sites.take(bestBerth);
      bestBerth.place(layout, best, netlist.cell(best));
      moved.add(best);
    }
    return bestBerth != null;
  }

  /** On the ways to the two nearest other pins. */
  private List<FreeSites.Berth> berths(int cell, Point from, List<Point> pins) {
    Macro macro = layout.instances().macro(cell);
    double farthestUm = FARTHEST_IN_ROWS * macro.height();
    Point centre = layout.centre(cell);
    List<FreeSites.Berth> berths = new ArrayList<>();
    for (Point to :
        pins.stream()
            .filter(other -> !other.equals(from))
            .sorted(Comparator.comparingDouble(from::distanceTo))
            .limit(2)
            .toList()) {
      for (int step = 1; step <= STEPS; step++) {
        double share = Math.min(1, farthestUm / from.distanceTo(to)) * step / STEPS;
        FreeSites.Berth berth =
            sites.nearest(
                macro,
                new Point(
                    centre.x() + share * (to.x() - from.x()),
                    centre.y() + share * (to.y() - from.y())));
        if (berth != null && berth.centre().distanceTo(centre) <= farthestUm) {
          berths.add(berth);
        }
      }
    }
    return berths;
  }

  private boolean isConfined(int cell) {
    return layout.floorplan().blockages().stream()
        .anyMatch(blockage -> blockage.area().overlaps(layout.box(cell)));
  }
}
