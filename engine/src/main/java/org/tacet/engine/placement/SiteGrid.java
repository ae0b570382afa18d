package org.tacet.engine.placement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;
import org.tacet.engine.plan.Obstacle;

/** The rows of a floorplan as lanes of sites, from the bottom up and then from the left. */
final class SiteGrid {
  private static final long MOST_SITES = 400_000_000;

  /** Takes the sites of a lane from one up to another. */
  @FunctionalInterface
  interface Stretches {
    void accept(Lane lane, int from, int to);
  }

  /** Looks for a place in a lane, and says how far away a better one could still be. */
  @FunctionalInterface
  interface Search {
    double visit(Lane lane);
  }

  final List<Lane> lanes;
  private final Floorplan floorplan;
  private final NavigableMap<Integer, List<Lane>> levels = new TreeMap<>();
  private final Map<String, Set<Integer>> heightsBySite = new HashMap<>();
  private final Set<Integer> heights = new HashSet<>();
  private int tallest;

  /**
   * Where rows lie over each other, as those for cells of double height may, the less tall ones
   * count.
   */
  SiteGrid(Floorplan floorplan) {
    this.floorplan = floorplan;
    if (floorplan.rows().stream().mapToLong(Floorplan.Row::count).sum() > MOST_SITES) {
      throw new InputException(
          FileCode.UNSUPPORTED,
          floorplan.place(),
          "the rows have more than " + MOST_SITES + " sites");
    }
    floorplan.rows().stream()
        .filter(row -> row.count() > 0 && !row.site().forPads() && !row.orientation().isSideways())
        .sorted(Comparator.comparingDouble(row -> row.site().height()))
        .forEachOrdered(this::add);
    levels.values().forEach(level -> level.sort(Comparator.comparingInt(lane -> lane.left)));
    lanes = levels.values().stream().flatMap(List::stream).toList();
  }

  private void add(Floorplan.Row row) {
    int height = floorplan.units(row.site().height());
    List<Lane> covered = new ArrayList<>();
    long right = row.x() + (long) row.count() * row.step();
    under(row.x(), row.y(), right, (long) row.y() + height, (lane, from, to) -> covered.add(lane));
    if (covered.isEmpty() && height > 0) {
      levels.computeIfAbsent(row.y(), unused -> new ArrayList<>()).add(new Lane(row, height));
      heightsBySite.computeIfAbsent(row.site().name(), unused -> new HashSet<>()).add(height);
      heights.add(height);
      tallest = Math.max(tallest, height);
    }
  }

  /** Visits the sites that share some area with a box in micrometres. */
  void under(Rect box, Stretches action) {
    under(below(box.left()), below(box.bottom()), -below(-box.right()), -below(-box.top()), action);
  }

  /** Rounds down to database units, but not because of a rounding error. */
  private long below(double micrometres) {
    double units = Math.floor(micrometres * floorplan.unitsPerMicron() + 1e-3);
    return (long) Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, units));
  }

  /** Visits the sites that share some area with a box in database units. */
  void under(long left, long bottom, long right, long top, Stretches action) {
    if (left >= right || bottom >= top) {
      return;
    }
    int lowest = (int) Math.max(Integer.MIN_VALUE, bottom - tallest);
    int highest = (int) Math.min(Integer.MAX_VALUE, top);
    for (List<Lane> level : levels.subMap(lowest, true, highest, false).values()) {
      for (Lane lane : level) {
        if (lane.y + lane.height > bottom && lane.left < right && lane.right() > left) {
          action.accept(lane, lane.siteAt(left), lane.siteAfter(right));
        }
      }
    }
  }

  /** Whether a cell matches no row in height, so that it has to span several. */
  boolean isTall(Piece piece) {
    return !heights.contains(piece.height) && !lanes.isEmpty();
  }

  /** Whether a cell of one row's height belongs in a lane. Its site counts if any row has that. */
  boolean suits(Piece piece, Lane lane) {
    return lane.sites(piece) <= lane.count && suits(piece.macro, piece.height, lane);
  }

  boolean suits(Macro macro, int height, Lane lane) {
    String site = macro.site();
    return lane.height == height
        && (site == null
            || lane.siteName.equals(site)
            || !heightsBySite.getOrDefault(site, Set.of()).contains(height));
  }

  /** The lane at a height that holds a whole stretch. */
  @Nullable Lane laneAt(int y, int left, int width) {
    for (Lane lane : levels.getOrDefault(y, List.of())) {
      if (lane.left <= left && (long) left + width <= lane.right()) {
        return lane;
      }
    }
    return null;
  }

  /** The lanes that a cell would cover from a corner up; none unless it ends with the last one. */
  List<Lane> stack(Piece piece, int x, int y) {
    List<Lane> stack = new ArrayList<>();
    int reached = 0;
    while (reached < piece.height) {
      Lane lane = laneAt(y + reached, x, piece.width);
      if (lane == null) {
        return List.of();
      }
      stack.add(lane);
      reached += lane.height;
    }
    return reached == piece.height ? stack : List.of();
  }

  /** Visits lanes by their rising distance from a cell's wanted height, while they are in reach. */
  void outwards(int wantedY, double initialReach, Search search) {
    double reach = initialReach;
    Map.Entry<Integer, List<Lane>> below = levels.floorEntry(wantedY);
    Map.Entry<Integer, List<Lane>> above = levels.higherEntry(wantedY);
    while (true) {
      long down = below == null ? Long.MAX_VALUE : (long) wantedY - below.getKey();
      long up = above == null ? Long.MAX_VALUE : (long) above.getKey() - wantedY;
      Map.Entry<Integer, List<Lane>> nearest = down <= up ? below : above;
      if (nearest == null || Math.min(down, up) >= reach) {
        return;
      }
      for (Lane lane : nearest.getValue()) {
        reach = search.visit(lane);
      }
      if (down <= up) {
        below = levels.lowerEntry(nearest.getKey());
      } else {
        above = levels.higherEntry(nearest.getKey());
      }
    }
  }

  /** Makes a cell a wall where it lies. */
  void wall(Piece piece, Lane lane, int site) {
    piece.lane = lane;
    piece.site = site;
    under(piece, lane, site, (covered, from, to) -> covered.walls.set(from, to));
  }

  /** Visits the sites that a cell would cover. */
  void under(Piece piece, Lane lane, int site, Stretches action) {
    long x = lane.x(site);
    under(x, lane.y, x + piece.width, (long) lane.y + piece.height, action);
  }

  /**
   * Closes the sites under the floorplan's blockages and some obstacles. Fences close to added
   * cells.
   */
  void block(List<Obstacle> obstacles) {
    for (Floorplan.Blockage blockage : floorplan.blockages()) {
      block(blockage.area(), blockage.firmness() == Floorplan.Firmness.HARD);
    }
    for (Obstacle obstacle : obstacles) {
      boolean toAll = obstacle.blocks().contains(Obstacle.Blocked.CELLS);
      if (toAll || obstacle.blocks().contains(Obstacle.Blocked.BUFFERS)) {
        obstacle
            .areas()
            .forEach(a -> block(new Rect(a.left(), a.bottom(), a.right(), a.top()), toAll));
      }
    }
  }

  /** Closes the sites under an area to all cells, or to added ones. */
  void block(Rect area, boolean toAll) {
    under(area, (lane, from, to) -> (toAll ? lane.walls : lane.closedToAdded).set(from, to));
  }

  /** Closes the sites under a component, unless it has no place or is a filler that gives way. */
  void wallUnder(Components list, int index) {
    Status status = list.status(index);
    if (status != Status.REMOVED
        && status != Status.UNPLACED
        && status != Status.SUGGESTED
        && !list.macro(index).isCover()
        && (list.isFixed(index) || !list.macro(index).isFiller())) {
      block(list.box(index), true);
    }
  }
}
