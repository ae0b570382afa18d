package org.tacet.engine.placement;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Legalises many cells at once (Spindler, Schlichtmann and Johannes, "Abacus: Fast Legalization of
 * Standard Cell Circuits with Minimal Movement"). Cells are taken from left to right. Each joins
 * the end of the free stretch where it would lie nearest to its place, and the cells that it abuts
 * there move as one cluster, to where the sum of their squared moves is least. After sorting, a
 * cell costs time in proportion to the rows within its move.
 */
final class Abacus {
  /**
   * Cells that abut, and the cluster to their left.
   *
   * @param pull the sum over its cells of the site at which each would like the cluster to start
   */
  private record Cluster(int cells, double pull, int width, int site, @Nullable Cluster previous) {}

  /** A free stretch of a lane. */
  private static final class Segment {
    final Lane lane;
    final int from;
    final int to;
    final List<Piece> pieces = new ArrayList<>();
    int used;
    @Nullable Cluster last;

    Segment(Lane lane, int from, int to) {
      this.lane = lane;
      this.from = from;
      this.to = to;
    }

    /** The last cluster as it would be with one more cell. */
    Cluster with(Piece piece) {
      int cells = 1;
      int width = lane.sites(piece);
      double pull = ((double) piece.wantedX - lane.left) / lane.step;
      Cluster before = last;
      while (true) {
        int site = (int) Math.max(from, Math.min(to - width, Math.round(pull / cells)));
        if (before == null || before.site() + before.width() <= site) {
          return new Cluster(cells, pull, width, site, before);
        }
        pull += before.pull() - (double) cells * before.width();
        cells += before.cells();
        width += before.width();
        before = before.previous();
      }
    }

    void settle() {
      int next = pieces.size();
      for (Cluster cluster = last; cluster != null; cluster = cluster.previous()) {
        int site = cluster.site() + cluster.width();
        for (int k = 0; k < cluster.cells(); k++) {
          Piece piece = pieces.get(--next);
          site -= lane.sites(piece);
          lane.put(piece, site);
        }
      }
    }
  }

  private final SiteGrid grid;
  private final Map<Lane, NavigableMap<Integer, Segment>> segments = new LinkedHashMap<>();
  private @Nullable Segment best;
  private double bestDistance;

  private Abacus(SiteGrid grid) {
    this.grid = grid;
    for (Lane lane : grid.lanes) {
      NavigableMap<Integer, Segment> free = new TreeMap<>();
      int from = 0;
      for (int site = 0; site <= lane.count; site++) {
        if (site == lane.count || !lane.isFree(site)) {
          if (site > from) {
            free.put(from, new Segment(lane, from, site));
          }
          from = site + 1;
        }
      }
      segments.put(lane, free);
    }
  }

  /** Places cells of one row's height on free sites, and returns those that found none. */
  static List<Piece> place(SiteGrid grid, List<Piece> pieces, Runnable afterEach) {
    Abacus abacus = new Abacus(grid);
    List<Piece> sorted = new ArrayList<>(pieces);
    sorted.sort(Comparator.comparingLong(piece -> 2L * piece.wantedX + piece.width));
    List<Piece> left = new ArrayList<>();
    for (Piece piece : sorted) {
      if (abacus.add(piece)) {
        afterEach.run();
      } else {
        left.add(piece);
      }
    }
    abacus.segments.values().forEach(lane -> lane.values().forEach(Segment::settle));
    return left;
  }

  private boolean add(Piece piece) {
    best = null;
    bestDistance = Double.POSITIVE_INFINITY;
    grid.outwards(piece.wantedY, bestDistance, lane -> search(piece, lane));
    Segment chosen = best;
    if (chosen == null) {
      return false;
    }
    chosen.last = chosen.with(piece);
    chosen.pieces.add(piece);
    chosen.used += chosen.lane.sites(piece);
    return true;
  }

  private double search(Piece piece, Lane lane) {
    if (grid.suits(piece, lane)) {
      NavigableMap<Integer, Segment> free = Objects.requireNonNull(segments.get(lane));
      int site = lane.nearestSite(piece);
      search(piece, free.headMap(site, true).descendingMap().values());
      search(piece, free.tailMap(site, false).values());
    }
    return bestDistance;
  }

  /** Takes segments that lie ever further away. */
  private void search(Piece piece, Collection<Segment> candidates) {
    for (Segment segment : candidates) {
      Lane lane = segment.lane;
      int width = lane.sites(piece);
      int nearest = Math.max(segment.from, Math.min(segment.to, lane.nearestSite(piece)));
      if (distance(piece, lane, nearest) >= bestDistance + lane.step) {
        return;
      }
      if (segment.used + width <= segment.to - segment.from) {
        Cluster cluster = segment.with(piece);
        double distance = distance(piece, lane, cluster.site() + cluster.width() - width);
        if (distance < bestDistance) {
          bestDistance = distance;
          best = segment;
        }
      }
    }
  }

  private static double distance(Piece piece, Lane lane, int site) {
    double across = (double) lane.x(site) - piece.wantedX;
    double up = (double) lane.y - piece.wantedY;
    return Math.sqrt(across * across + up * up);
  }
}
