package org.tacet.engine.placement;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.layout.Status;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;

/** The sites that an added cell may take, for optimisers that try many places. */
public final class FreeSites {
  private final Floorplan floorplan;
  private final SiteGrid grid;

  /** A stretch of a row. */
  public static final class Berth {
    private final Lane lane;
    private final int site;
    private final int sites;
    private final Macro macro;
    private final Floorplan floorplan;

    private Berth(Lane lane, int site, int sites, Macro macro, Floorplan floorplan) {
      this.lane = lane;
      this.site = site;
      this.sites = sites;
      this.macro = macro;
      this.floorplan = floorplan;
    }

    public Point centre() {
      return locate(new Point(macro.width() / 2, macro.height() / 2));
    }

    /** Where a pin of the cell would be. */
    public Point pin(String name) {
      return locate(Objects.requireNonNull(macro.pins().get(name)).centre());
    }

    /** Puts an instance here. */
    public void place(Layout layout, int instance, Cell cell) {
      layout.place(instance, cell, lane.x(site), lane.y, orientation(), Status.PLACED);
    }

    private Orientation orientation() {
      return Orientation.N.suitedTo(lane.orientation);
    }

    private Point locate(Point inCell) {
      Point turned = orientation().apply(inCell, macro.width(), macro.height());
      return new Point(
          floorplan.micrometres(lane.x(site)) + turned.x(),
          floorplan.micrometres(lane.y) + turned.y());
    }
  }

  /**
   * Fillers never count as taking room, and what is fixed always does.
   *
   * @param closed areas beyond the floorplan's own blockages
   * @param stays whether an instance that could move keeps its sites
   */
  public FreeSites(Netlist netlist, Layout layout, List<Rect> closed, IntPredicate stays) {
    floorplan = layout.floorplan();
    grid = new SiteGrid(floorplan);
    closed.forEach(area -> grid.block(area, true));
    floorplan.blockages().forEach(blockage -> grid.block(blockage.area(), true));
    netlist
        .instances()
        .filter(instance -> layout.isFixed(instance) || stays.test(instance))
        .forEach(instance -> grid.wallUnder(layout.instances(), instance));
    IntStream.range(0, layout.extras().count())
        .forEach(extra -> grid.wallUnder(layout.extras(), extra));
  }

  /** The free stretch nearest to a wanted centre; null if no row has one. */
  public @Nullable Berth nearest(Macro macro, Point centre) {
    Search search = new Search(macro, centre);
    grid.outwards(search.wantedY, Double.POSITIVE_INFINITY, search);
    return search.best;
  }

  public void take(Berth berth) {
    berth.lane.walls.set(berth.site, berth.site + berth.sites);
  }

  public void release(Berth berth) {
    berth.lane.walls.clear(berth.site, berth.site + berth.sites);
  }

  private final class Search implements SiteGrid.Search {
    private final Macro macro;
    private final int width;
    private final int height;
    private final int wantedX;
    private final int wantedY;
    private @Nullable Berth best;
    private double bestDistance = Double.POSITIVE_INFINITY;

    Search(Macro macro, Point centre) {
      this.macro = macro;
      width = Math.max(1, floorplan.units(macro.width()));
      height = floorplan.units(macro.height());
      wantedX = floorplan.units(centre.x() - macro.width() / 2);
      wantedY = floorplan.units(centre.y() - macro.height() / 2);
    }

    @Override
    public double visit(Lane lane) {
      int sites = (width + lane.step - 1) / lane.step;
      if (sites > lane.count || !grid.suits(macro, height, lane)) {
        return bestDistance;
      }
      int wanted = Math.min(lane.siteAt((long) wantedX + lane.step / 2), lane.count - sites);
      for (int site = wanted; site + sites <= lane.count && isNearer(lane, site); ) {
        int wall = lane.walls.nextSetBit(site);
        if (wall < 0 || wall >= site + sites) {
          choose(lane, site, sites);
          break;
        }
        site = lane.walls.nextClearBit(wall);
      }
      for (int site = wanted; site >= 0 && isNearer(lane, site); ) {
        int wall = lane.walls.previousSetBit(site + sites - 1);
        if (wall < site) {
          choose(lane, site, sites);
          break;
        }
        site = lane.walls.previousClearBit(wall) + 1 - sites;
      }
      return bestDistance;
    }

    private boolean isNearer(Lane lane, int site) {
      return distance(lane, site) < bestDistance;
    }

    private void choose(Lane lane, int site, int sites) {
      best = new Berth(lane, site, sites, macro, floorplan);
      bestDistance = distance(lane, site);
    }

    private double distance(Lane lane, int site) {
      return Math.abs((double) lane.x(site) - wantedX) + Math.abs((double) lane.y - wantedY);
    }
  }
}
