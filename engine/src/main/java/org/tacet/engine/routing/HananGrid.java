package org.tacet.engine.routing;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

/**
 * The lines through some points and along the sides of some rectangles. A shortest path between the
 * points, and the free place nearest to one, lie on them.
 */
final class HananGrid {
  /** What a bend costs, as a share of the grid's size: enough to break ties and no more. */
  private static final double BEND = 1e-10;

  private final double[] xs;
  private final double[] ys;

  /** Cell (i, j) lies to the left of and below crossing (i, j). */
  private final BitSet covered = new BitSet();

  private record Visit(double estimate, double cost, int state) {}

  /** Takes rectangles that may reach beyond the window, and points within it. */
  HananGrid(Collection<Rect> rects, List<Point> points, Rect window) {
    xs =
        lines(
            Stream.concat(
                points.stream().map(Point::x),
                rects.stream().flatMap(r -> Stream.of(r.left(), r.right()))),
            window.left(),
            window.right());
    ys =
        lines(
            Stream.concat(
                points.stream().map(Point::y),
                rects.stream().flatMap(r -> Stream.of(r.bottom(), r.top()))),
            window.bottom(),
            window.top());
    for (Rect rect : rects) {
      int low = linesUpTo(ys, rect.bottom());
      int high = linesUpTo(ys, rect.top(), true);
      int last = linesUpTo(xs, rect.right(), true);
      for (int i = linesUpTo(xs, rect.left()); i <= last && low <= high; i++) {
        covered.set(cell(i, low), cell(i, high) + 1);
      }
    }
  }

  private static double[] lines(Stream<Double> values, double low, double high) {
    // Adding zero turns -0.0 into 0.0, which a binary search tells apart.
    return values
        .mapToDouble(value -> value + 0.0)
        .filter(value -> low <= value && value <= high)
        .sorted()
        .distinct()
        .toArray();
  }

  private static int linesUpTo(double[] lines, double value) {
    return linesUpTo(lines, value, false);
  }

  private static int linesUpTo(double[] lines, double value, boolean strictly) {
    int at = Arrays.binarySearch(lines, value + 0.0);
    return at < 0 ? -at - 1 : strictly ? at : at + 1;
  }

  private int cell(int i, int j) {
    return i * (ys.length + 1) + j;
  }

  private boolean covered(int i, int j) {
    return covered.get(cell(i, j));
  }

  /** Not inside a shape, nor pinched between two corners. */
  private boolean isFree(int i, int j) {
    boolean southWest = covered(i, j);
    boolean northWest = covered(i, j + 1);
    return southWest != covered(i + 1, j + 1)
        || northWest != covered(i + 1, j)
        || !(southWest || northWest);
  }

  /** Whether the edge from a crossing to the next one in the east, or north, has a free side. */
  private boolean isOpen(int i, int j, boolean north) {
    return !covered(i + 1, j + 1) || !(north ? covered(i, j + 1) : covered(i + 1, j));
  }

  /** For a window that is a point or a straight line: whether all of it is free. */
  boolean isAllFree() {
    for (int i = 0; i < xs.length; i++) {
      for (int j = 0; j < ys.length; j++) {
        if (!isFree(i, j)
            || (i + 1 < xs.length && !isOpen(i, j, false))
            || (j + 1 < ys.length && !isOpen(i, j, true))) {
          return false;
        }
      }
    }
    return true;
  }

  Optional<Point> nearestFree(Point to) {
    Point best = null;
    for (int i = 0; i < xs.length; i++) {
      for (int j = 0; j < ys.length; j++) {
        Point point = new Point(xs[i], ys[j]);
        if (isFree(i, j) && (best == null || point.distanceTo(to) < best.distanceTo(to))) {
          best = point;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** A* over the crossings, each once for either axis of arrival. Empty if there is no path. */
  List<Point> shortestPath(Point from, Point to) {
    double bend = BEND * (xs[xs.length - 1] - xs[0] + ys[ys.length - 1] - ys[0]);
    Int2DoubleOpenHashMap costs = new Int2DoubleOpenHashMap();
    costs.defaultReturnValue(Double.POSITIVE_INFINITY);
    Int2IntOpenHashMap previous = new Int2IntOpenHashMap();
    previous.defaultReturnValue(-1);
    PriorityQueue<Visit> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Visit::estimate).thenComparingInt(Visit::state));
    for (int axis = 0; axis < 2; axis++) {
      costs.put(2 * crossing(from) + axis, 0);
      queue.add(new Visit(0, 0, 2 * crossing(from) + axis));
    }
    int goal = crossing(to);
    while (!queue.isEmpty()) {
      Visit visit = queue.remove();
      int at = visit.state / 2;
      if (at == goal) {
        return corners(visit.state, previous);
      }
      for (int way = 0; way < 4 && visit.cost <= costs.get(visit.state); way++) {
        int next = step(at, way);
        if (next < 0) {
          continue;
        }
        int state = 2 * next + way % 2;
        double cost =
            visit.cost
                + point(at).distanceTo(point(next))
                + (way % 2 == visit.state % 2 ? 0 : bend);
        if (cost < costs.get(state) - bend / 2) {
          costs.put(state, cost);
          previous.put(state, visit.state);
          queue.add(new Visit(cost + point(next).distanceTo(to), cost, state));
        }
      }
    }
    return List.of();
  }

  /** The crossing to the east, north, west or south, or -1 where that way is shut. */
  private int step(int from, int way) {
    int i = from / ys.length;
    int j = from % ys.length;
    boolean upright = way % 2 == 1;
    int sign = way < 2 ? 1 : -1;
    int toI = upright ? i : i + sign;
    int toJ = upright ? j + sign : j;
    boolean open =
        toI >= 0
            && toJ >= 0
            && toI < xs.length
            && toJ < ys.length
            && isFree(toI, toJ)
            && isOpen(Math.min(i, toI), Math.min(j, toJ), upright);
    return open ? toI * ys.length + toJ : -1;
  }

  private List<Point> corners(int last, Int2IntOpenHashMap previous) {
    List<Point> path = new ArrayList<>(List.of(point(last / 2)));
    for (int state = last; previous.get(state) >= 0; state = previous.get(state)) {
      int before = previous.get(state);
      if (before % 2 != state % 2 || previous.get(before) < 0) {
        path.add(point(before / 2));
      }
    }
    Collections.reverse(path);
    return path;
  }

  private int crossing(Point point) {
    return linesUpTo(xs, point.x(), true) * ys.length + linesUpTo(ys, point.y(), true);
  }

  private Point point(int crossing) {
    return new Point(xs[crossing / ys.length], ys[crossing % ys.length]);
  }
}
