package org.tacet.engine.wiring;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Point;

/**
 * Makes a drawn route what an extractor will find: wires that lie on each other become one, a wire
 * that touches another's end joins it, and the loops that this makes are cut.
 */
final class Overlaps {
  private final List<Point> points = new ArrayList<>();
  private final List<IntArrayList> neighbours = new ArrayList<>();
  private final Map<Point, Integer> numbers = new HashMap<>();

  private Overlaps() {}

  /** Takes a route whose branches are all horizontal or vertical. */
  static Route merge(Route drawn) {
    Overlaps graph = new Overlaps();
    int[] nodes = drawn.points().stream().mapToInt(graph::number).toArray();
    graph.link(
        drawn, nodes, Comparator.comparingDouble(Point::y).thenComparingDouble(Point::x), true);
    graph.link(
        drawn, nodes, Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y), false);
    return graph.tree(Arrays.stream(drawn.pinNodes()).map(node -> nodes[node]).toArray());
  }

  private int number(Point point) {
    return numbers.computeIfAbsent(
        point,
        unused -> {
          points.add(point);
          neighbours.add(new IntArrayList(2));
          return points.size() - 1;
        });
  }

  /** Along each line, joins the points that follow each other under some wire. */
  private void link(Route drawn, int[] nodes, Comparator<Point> order, boolean horizontal) {
    int[] sorted = IntStream.range(0, points.size()).toArray();
    IntArrays.quickSort(sorted, (a, b) -> order.compare(points.get(a), points.get(b)));
    int[] ranks = new int[sorted.length];
    for (int rank = 0; rank < sorted.length; rank++) {
      ranks[sorted[rank]] = rank;
    }
    BitSet covered = new BitSet();
    for (int node = 1; node < nodes.length; node++) {
      int from = nodes[node];
      int to = nodes[drawn.parent()[node]];
      if (horizontal == (points.get(from).y() == points.get(to).y())) {
        covered.set(Math.min(ranks[from], ranks[to]), Math.max(ranks[from], ranks[to]));
      }
    }
    for (int rank = covered.nextSetBit(0); rank >= 0; rank = covered.nextSetBit(rank + 1)) {
      neighbours.get(sorted[rank]).add(sorted[rank + 1]);
      neighbours.get(sorted[rank + 1]).add(sorted[rank]);
    }
  }

  /** What a search from the driver needs to reach the pins. */
  private Route tree(int[] pinNodes) {
    int[] from = new int[points.size()];
    Arrays.fill(from, -1);
    IntArrayList reached = IntArrayList.of(0);
    for (int k = 0; k < reached.size(); k++) {
      for (int next : neighbours.get(reached.getInt(k))) {
        if (next != 0 && from[next] < 0) {
          from[next] = reached.getInt(k);
          reached.add(next);
        }
      }
    }
    BitSet needed = new BitSet();
    needed.set(0);
    for (int pin : pinNodes) {
      for (int at = pin; !needed.get(at); at = from[at]) {
        needed.set(at);
      }
    }
    int[] renumbered = new int[points.size()];
    int[] parent = new int[needed.cardinality()];
    List<Point> kept = new ArrayList<>();
    for (int node : reached) {
      if (needed.get(node)) {
        renumbered[node] = kept.size();
        parent[kept.size()] = node == 0 ? -1 : renumbered[from[node]];
        kept.add(points.get(node));
      }
    }
    return new Route(kept, parent, Arrays.stream(pinNodes).map(node -> renumbered[node]).toArray());
  }
}
