package org.tacet.engine.embedding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shortens a topology by moving subtrees to other branches nearby. A move is judged by the wire of
 * the subtree a fixed number of levels up, so a pass takes linear time.
 */
final class Regrafting {
  private static final int PASSES = 3;

  /** A subtree may move anywhere within this many levels below its great-grandparent. */
  private static final int DEPTH = 4;

  /** How many more ancestors take part in judging a move. */
  private static final int HORIZON = 6;

  private final int sinks;
  private final UnitWire unit;
  private final int[] left;
  private final int[] right;
  private final int[] parent;
  private final Subtree[] subtrees;
  private final int root;

  private Regrafting(List<Sink> leaves, UnitWire unit, Topology topology) {
    this.unit = unit;
    sinks = leaves.size();
    root = 2 * sinks - 2;
    left = new int[root + 1];
    right = new int[root + 1];
    parent = new int[root + 1];
    subtrees = new Subtree[root + 1];
    parent[root] = -1;
    for (int node = 0; node <= root; node++) {
      if (node < sinks) {
        subtrees[node] = Subtree.of(leaves.get(node));
      } else {
        link(node, topology.left()[node - sinks], topology.right()[node - sinks]);
        update(node);
      }
    }
  }

  static Topology improve(List<Sink> sinks, UnitWire unit, Topology start) {
    Regrafting tree = new Regrafting(sinks, unit, start);
    Topology best = start;
    double least = tree.subtrees[tree.root].wire();
    for (int pass = 0; pass < PASSES; pass++) {
      for (int join : tree.joinsUpwards()) {
        tree.refresh(join, HORIZON);
        tree.improveBelow(join);
      }
      tree.joinsUpwards().forEach(tree::update);
      if (tree.subtrees[tree.root].wire() < least) {
        least = tree.subtrees[tree.root].wire();
        best = tree.topology();
      }
    }
    return best;
  }

  /** Tries to exchange each near descendant of one child with each of the other's. */
  private void improveBelow(int join) {
    IntArrayList ones = descendants(left[join], DEPTH - 1, new IntArrayList());
    IntArrayList others = descendants(right[join], DEPTH - 1, new IntArrayList());
    double least = refresh(join, HORIZON) * (1 - 1e-12);
    int bestOne = -1;
    int bestOther = -1;
    for (int one : ones) {
      for (int other : others) {
        if (isPromising(one, other) || isPromising(other, one)) {
          exchange(one, other, join);
          double wire = refresh(join, HORIZON);
          exchange(one, other, join);
          if (wire < least) {
            least = wire;
            bestOne = one;
            bestOther = other;
          }
        }
      }
    }
    if (bestOne >= 0) {
      exchange(bestOne, bestOther, join);
    }
    refresh(join, HORIZON);
  }

  /** Whether a subtree is not much further from the other's sibling than the other is. */
  private boolean isPromising(int one, int other) {
    int sibling = left[parent[other]] + right[parent[other]] - other;
    return sibling != one
        && subtrees[one].distanceTo(subtrees[sibling])
            < 1.5 * subtrees[other].distanceTo(subtrees[sibling]);
  }

  private IntArrayList descendants(int node, int depth, IntArrayList found) {
    found.add(node);
    if (node >= sinks && depth > 0) {
      descendants(left[node], depth - 1, found);
      descendants(right[node], depth - 1, found);
    }
    return found;
  }

  private void exchange(int one, int other, int top) {
    int a = parent[one];
    int b = parent[other];
    link(a, left[a] == one ? other : left[a], right[a] == one ? other : right[a]);
    link(b, left[b] == other ? one : left[b], right[b] == other ? one : right[b]);
    for (int node = a; node != top; node = parent[node]) {
      update(node);
    }
    for (int node = b; node != top; node = parent[node]) {
      update(node);
    }
  }

  /** Brings a join and some ancestors up to date, and gives the wire of the highest. */
  private double refresh(int join, int levels) {
    update(join);
    return levels == 0 || join == root ? subtrees[join].wire() : refresh(parent[join], levels - 1);
  }

  private void link(int join, int a, int b) {
    left[join] = a;
    right[join] = b;
    parent[a] = join;
    parent[b] = join;
  }

  private void update(int join) {
    subtrees[join] = subtrees[left[join]].join(subtrees[right[join]], unit);
  }

  /** Each join after its children. */
  private IntArrayList joinsUpwards() {
    IntArrayList joins = new IntArrayList();
    IntArrayList stack = IntArrayList.of(root);
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (node >= sinks) {
        joins.add(node);
        stack.add(left[node]);
        stack.add(right[node]);
      }
    }
    IntArrays.reverse(joins.elements(), 0, joins.size());
    return joins;
  }

  private Topology topology() {
    int[] number = IntStream.rangeClosed(0, root).toArray();
    int[] lefts = new int[sinks - 1];
    int[] rights = new int[sinks - 1];
    int k = 0;
    for (int join : joinsUpwards()) {
      lefts[k] = number[left[join]];
      rights[k] = number[right[join]];
      number[join] = sinks + k++;
    }
    return new Topology(lefts, rights);
  }
}
