package org.tacet.engine.embedding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins the cheapest pairs of subtrees first (Edahiro, "A Clustering-Based Optimization Algorithm
 * in Zero-Skew Routings"). Each round joins a fixed share of them, so there are log n rounds.
 */
final class GreedyMerging {
  private static final int SHARE = 6;

  private GreedyMerging() {}

  static Topology topology(List<Sink> sinks, UnitWire unit) {
    int n = sinks.size();
    if (n == 0) {
      throw new IllegalArgumentException("a tree needs a sink");
    }
    int[] left = new int[n - 1];
    int[] right = new int[n - 1];
    Subtree[] subtrees = new Subtree[2 * n - 1];
    for (int sink = 0; sink < n; sink++) {
      subtrees[sink] = Subtree.of(sinks.get(sink));
    }
    int[] open = IntStream.range(0, n).toArray();
    int next = n;
    while (open.length > 1) {
      Neighbours near =
          new Neighbours(
              Arrays.stream(open).mapToObj(node -> subtrees[node]).toArray(Subtree[]::new), unit);
      double[] costs = new double[open.length];
      Arrays.setAll(costs, k -> near.cost(k, near.cheapest(k)));
      int[] order = IntStream.range(0, open.length).toArray();
      IntArrays.radixSortIndirect(
          order, Arrays.stream(costs).mapToInt(GreedyMerging::rank).toArray(), true);
      int last = open.length / SHARE;
      double dearest = costs[order[last]];
      IntArrayList remaining = new IntArrayList();
      for (int k = 0; k <= last; k++) {
        int a = order[k];
        int b = near.has(a) ? near.cheapest(a) : -1;
        if (b >= 0 && (k == 0 || near.cost(a, b) <= dearest)) {
          near.remove(a);
          near.remove(b);
          left[next - n] = open[a];
          right[next - n] = open[b];
          subtrees[next] = subtrees[open[a]].join(subtrees[open[b]], unit);
          remaining.add(next++);
        }
      }
      for (int k = 0; k < open.length; k++) {
        if (near.has(k)) {
          remaining.add(open[k]);
        }
      }
      open = remaining.toIntArray();
    }
    return new Topology(left, right);
  }

  /** The bits of a float that is not negative are in the order of its value. */
  private static int rank(double cost) {
    return Float.floatToIntBits((float) cost);
  }
}
