package org.tacet.engine.placement;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one cell a place among cells that are already legal. It takes the site where the cell's own
 * distance, plus the cost of disturbing others, is least. The search widens in steps, so its time
 * depends on how far the nearest room is and not on the size of the die.
 */
final class Inserter {
  private static final long IMPOSSIBLE = Long.MAX_VALUE / 4;

  private record Push(Piece piece, int site) {}

  private final SiteGrid grid;
  private final long span;
  private final List<Push> pushes = new ArrayList<>();
  private @Nullable Lane bestLane;
  private int bestSite;
  private long bestCost;

  Inserter(SiteGrid grid) {
    this.grid = grid;
    long widest = grid.lanes.stream().mapToLong(lane -> lane.right() - lane.left).max().orElse(0);
    int top = grid.lanes.size() - 1;
    span = widest + (top < 0 ? 0 : (long) grid.lanes.get(top).y - grid.lanes.get(0).y);
  }

  /**
   * Places a cell if there is room. One of a row's height pushes its neighbours along the row; a
   * taller one lifts those under it, and hands them over to be placed again.
   */
  boolean place(Piece piece, Consumer<Piece> lifted) {
    boolean tall = grid.isTall(piece);
    bestLane = null;
    long reach = 2L * piece.height;
    while (bestLane == null && reach > 0) {
      bestCost = reach;
      grid.outwards(piece.wantedY, (double) bestCost, lane -> (double) search(piece, lane, tall));
      reach = reach == IMPOSSIBLE ? 0 : reach > span ? IMPOSSIBLE : 2 * reach;
    }
    Lane lane = bestLane;
    if (lane == null) {
      return false;
    }
    if (tall) {
      for (Piece under : covered(piece, lane, bestSite)) {
        under.placedLane().lift(under);
        lifted.accept(under);
      }
      grid.wall(piece, lane, bestSite);
    } else {
      pushingCost(piece, lane, bestSite, IMPOSSIBLE);
      pushes.forEach(push -> lane.lift(push.piece()));
      pushes.forEach(push -> lane.put(push.piece(), push.site()));
      lane.put(piece, bestSite);
    }
    return true;
  }

  private long search(Piece piece, Lane lane, boolean tall) {
    int width = lane.sites(piece);
    if (tall ? width <= lane.count : (grid.suits(piece, lane) && lane.freeSites() >= width)) {
      int nearest = lane.nearestSite(piece);
      boolean inReach = true;
      for (int away = 0; inReach; away++) {
        boolean right = consider(piece, lane, nearest + away, tall);
        boolean left = consider(piece, lane, nearest - away - 1, tall);
        inReach = right || left;
      }
    }
    return bestCost;
  }

  /** Returns whether a site is near enough to be worth a look. */
  private boolean consider(Piece piece, Lane lane, int site, boolean tall) {
    if (site < 0
        || site + lane.sites(piece) > lane.count
        || piece.distance(lane, site) >= bestCost) {
      return false;
    }
    long own = piece.distance(lane, site);
    long cost =
        own
            + (tall
                ? liftingCost(piece, lane, site)
                : pushingCost(piece, lane, site, bestCost - own));
    if (cost < bestCost) {
      bestCost = cost;
      bestLane = lane;
      bestSite = site;
    }
    return true;
  }

  /** A cell across the site goes left, and those from the site on go right. */
  private long pushingCost(Piece piece, Lane lane, int site, long budget) {
    pushes.clear();
    int edge = site + lane.sites(piece);
    if (!lane.admits(piece, site, edge)) {
      return IMPOSSIBLE;
    }
    long cost = 0;
    int next = site;
    Piece across = lane.owner(site);
    if (across != null && across.site < site) {
      next = across.site + lane.sites(across);
      cost = pushLeft(lane, across, site, budget);
    }
    while (next < edge && cost < budget) {
      Piece other = lane.owner(next);
      if (other == null) {
        next++;
      } else {
        cost += push(lane, other, edge);
        next += lane.sites(other);
        edge += lane.sites(other);
      }
    }
    return Math.min(cost, IMPOSSIBLE);
  }

  private long pushLeft(Lane lane, Piece first, int limit, long budget) {
    int edge = limit - lane.sites(first);
    long cost = push(lane, first, edge);
    int next = first.site - 1;
    while (next >= edge && cost < budget) {
      Piece other = lane.owner(next);
      if (other == null) {
        next--;
      } else {
        next -= lane.sites(other);
        edge -= lane.sites(other);
        cost += push(lane, other, edge);
      }
    }
    return cost;
  }

  /** Any move costs a cell its wires, so it counts a row's height on top of its length. */
  private long push(Lane lane, Piece piece, int site) {
    if (!lane.admits(piece, site, site + lane.sites(piece))) {
      return IMPOSSIBLE;
    }
    pushes.add(new Push(piece, site));
    return lane.height + (long) Math.abs(site - piece.site) * lane.step;
  }

  /**
   * A cell of an even number of rows has the same rail at both edges, so flipping cannot help it.
   */
  private long liftingCost(Piece piece, Lane lane, int site) {
    int x = lane.x(site);
    List<Lane> stack = grid.stack(piece, x, lane.y);
    if (stack.isEmpty()
        || (stack.size() % 2 == 0 && !lane.orientation.isUpright())
        || !stack.stream()
            .allMatch(l -> l.admits(piece, l.siteAt(x), l.siteAfter((long) x + piece.width)))) {
      return IMPOSSIBLE;
    }
    return (long) covered(piece, lane, site).size() * piece.height;
  }

  private Set<Piece> covered(Piece piece, Lane lane, int site) {
    Set<Piece> found = new LinkedHashSet<>();
    grid.under(
        piece,
        lane,
        site,
        (under, from, to) ->
            IntStream.range(from, to)
                .mapToObj(under::owner)
                .filter(Objects::nonNull)
                .forEach(found::add));
    return found;
  }
}
