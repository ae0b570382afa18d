package org.tacet.engine.embedding;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A k-d tree of subtrees, from which they can be removed. */
final class Neighbours {
  /** Ends a search in which unequal delays make every near subtree dear. */
  private static final int MOST_VISITS = 400;

  private final Subtree[] subtrees;
  private final UnitWire unit;

  /** The middle of each range of this order is the node of the k-d tree that holds the range. */
  private final int[] order;

  private final double[] boxes;
  private final int[] alive;
  private final int[] position;
  private final BitSet removed = new BitSet();
  private int best;
  private double bestCost;
  private int visits;

  Neighbours(Subtree[] subtrees, UnitWire unit) {
    this.subtrees = subtrees;
    this.unit = unit;
    int n = subtrees.length;
    order = IntStream.range(0, n).toArray();
    boxes = new double[4 * n];
    alive = new int[n];
    position = new int[n];
    double[] us = Arrays.stream(subtrees).mapToDouble(s -> s.lowU() + s.highU()).toArray();
    double[] vs = Arrays.stream(subtrees).mapToDouble(s -> s.lowV() + s.highV()).toArray();
    build(0, n, us, vs);
  }

  private void build(int from, int to, double[] us, double[] vs) {
    if (from >= to) {
      return;
    }
    int middle = (from + to) >>> 1;
    int box = 4 * middle;
    boxes[box] = boxes[box + 2] = Double.POSITIVE_INFINITY;
    boxes[box + 1] = boxes[box + 3] = Double.NEGATIVE_INFINITY;
    for (int k = from; k < to; k++) {
      Subtree subtree = subtrees[order[k]];
      boxes[box] = Math.min(boxes[box], subtree.lowU());
      boxes[box + 1] = Math.max(boxes[box + 1], subtree.highU());
      boxes[box + 2] = Math.min(boxes[box + 2], subtree.lowV());
      boxes[box + 3] = Math.max(boxes[box + 3], subtree.highV());
    }
    boolean wide = boxes[box + 1] - boxes[box] >= boxes[box + 3] - boxes[box + 2];
    select(from, to - 1, middle, wide ? us : vs);
    alive[middle] = to - from;
    position[order[middle]] = middle;
    build(from, middle, us, vs);
    build(middle + 1, to, us, vs);
  }

  /** Hoare's selection: puts one rank in its place, in linear time. */
  private void select(int first, int last, int rank, double[] keys) {
    while (first < last) {
      double pivot = keys[order[rank]];
      int i = first;
      int j = last;
      while (i <= j) {
        while (keys[order[i]] < pivot) {
          i++;
        }
        while (keys[order[j]] > pivot) {
          j--;
        }
        if (i <= j) {
          IntArrays.swap(order, i++, j--);
        }
      }
      first = j < rank ? i : first;
      last = rank < i ? j : last;
    }
  }

  boolean has(int subtree) {
    return !removed.get(subtree);
  }

  void remove(int subtree) {
    removed.set(subtree);
    int target = position[subtree];
    for (int from = 0, to = order.length, middle = -1; middle != target; ) {
      middle = (from + to) >>> 1;
      alive[middle]--;
      from = target > middle ? middle + 1 : from;
      to = target < middle ? middle : to;
    }
  }

  /** The other subtree that takes the least wire to join, or -1 if none is left. */
  int cheapest(int subtree) {
    best = -1;
    bestCost = Double.POSITIVE_INFINITY;
    visits = 0;
    search(subtree, 0, order.length);
    return best;
  }

  double cost(int a, int b) {
    return subtrees[a].branch(subtrees[b], unit) + subtrees[b].branch(subtrees[a], unit);
  }

  private void search(int subtree, int from, int to) {
    int middle = (from + to) >>> 1;
    int other = order[middle];
    visits++;
    if (other != subtree
        && has(other)
        && subtrees[subtree].distanceTo(subtrees[other]) < bestCost) {
      double cost = cost(subtree, other);
      if (cost < bestCost) {
        bestCost = cost;
        best = other;
      }
    }
    double below = bound(subtree, from, middle);
    double above = bound(subtree, middle + 1, to);
    for (int turn = 0; turn < 2; turn++) {
      boolean lower = (below <= above) == (turn == 0);
      if ((lower ? below : above) < bestCost && (visits < MOST_VISITS || best < 0)) {
        search(subtree, lower ? from : middle + 1, lower ? middle : to);
      }
    }
  }

  private double bound(int subtree, int from, int to) {
    int middle = (from + to) >>> 1;
    if (from >= to || alive[middle] == 0) {
      return Double.POSITIVE_INFINITY;
    }
    int box = 4 * middle;
    return subtrees[subtree].distanceTo(boxes[box], boxes[box + 1], boxes[box + 2], boxes[box + 3]);
  }
}
