package org.tacet.engine.placement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Orientation;

/** One row, and what is on each of its sites. */
final class Lane {
  final int left;
  final int y;
  final int height;
  final int step;
  final int count;
  final Orientation orientation;
  final String siteName;

  /** The sites under something that does not give way. */
  final BitSet walls = new BitSet();

  /** The sites that added cells must stay off. */
  final BitSet closedToAdded = new BitSet();

  /** The cell on each site that may be pushed aside. */
  private final @Nullable Piece[] owners;

  private int owned;

  Lane(Floorplan.Row row, int height) {
    this.height = height;
    left = row.x();
    y = row.y();
    step = row.step();
    count = row.count();
    orientation = row.orientation();
    siteName = row.site().name();
    owners = new Piece[count];
  }

  int x(int site) {
    return left + site * step;
  }

  int right() {
    return x(count);
  }

  /** How many sites a cell takes. */
  int sites(Piece piece) {
    return (piece.width + step - 1) / step;
  }

  /** The site that holds a coordinate, within 0 and the count. */
  int siteAt(long x) {
    return (int) Math.max(0, Math.min(count, Math.floorDiv(x - left, step)));
  }

  /** The first site that lies wholly beyond a coordinate, within 0 and the count. */
  int siteAfter(long x) {
    return siteAt(x + step - 1);
  }

  /** The nearest site at which a cell would end within the lane. */
  int nearestSite(Piece piece) {
    return Math.min(siteAt((long) piece.wantedX + step / 2), count - sites(piece));
  }

  @Nullable Piece owner(int site) {
    return owners[site];
  }

  int freeSites() {
    return count - owned - walls.cardinality();
  }

  /** Whether a cell may be on a stretch, once the cells that give way have done so. */
  boolean admits(Piece piece, int from, int to) {
    if (from < 0 || to > count) {
      return false;
    }
    boolean added = piece.added || piece.list.isAdded(piece.index);
    for (int site = from; site < to; site++) {
      if (walls.get(site) || (added && closedToAdded.get(site))) {
        return false;
      }
    }
    return true;
  }

  boolean isFree(int site) {
    return owners[site] == null && !walls.get(site);
  }

  boolean isFree(int from, int to) {
    return IntStream.range(from, to).allMatch(this::isFree);
  }

  void put(Piece piece, int site) {
    piece.lane = this;
    piece.site = site;
    Arrays.fill(owners, site, site + sites(piece), piece);
    owned += sites(piece);
  }

  void lift(Piece piece) {
    Arrays.fill(owners, piece.site, piece.site + sites(piece), null);
    owned -= sites(piece);
    piece.lane = null;
  }
}
