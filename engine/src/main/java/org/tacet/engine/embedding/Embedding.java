package org.tacet.engine.embedding;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;

/**
 * A zero-skew tree by deferred-merge embedding (Chao, Hsu, Ho, Boese and Kahng, "Zero Skew Clock
 * Routing with Minimum Wirelength"), in linear time. Nodes are numbered as in its {@link Topology}:
 * the sinks in their order, then the joins, each after its children.
 *
 * @param parent -1 for the root
 * @param length of the wire from the parent; where it exceeds their distance, the wire must snake
 * @param load all capacitance below a node, without the wire from its parent
 * @param delay from a node to each of its sinks, with the sinks' own delays
 */
@SuppressWarnings("ArrayRecordComponent") // Netlist-sized, and never compared.
public record Embedding(
    int[] parent, double[] x, double[] y, double[] length, double[] load, double[] delay) {
  /** Finds a topology too. */
  public static Embedding of(List<Sink> sinks, UnitWire unit, @Nullable Point source) {
    return of(sinks, unit, Topology.nearestNeighbours(sinks, unit), source);
  }

  /**
   * Embeds a given topology.
   *
   * @param source what the root is to be near, if anything; no wire is made to it
   */
  public static Embedding of(
      List<Sink> sinks, UnitWire unit, Topology topology, @Nullable Point source) {
    int n = sinks.size();
    if (topology.sinks() != n) {
      throw new IllegalArgumentException("the topology is for " + topology.sinks() + " sinks");
    }
    int size = 2 * n - 1;
    Embedding tree =
        new Embedding(
            new int[size],
            new double[size],
            new double[size],
            new double[size],
            new double[size],
            new double[size]);
    Subtree[] subtrees = new Subtree[size];
    for (int node = 0; node < size; node++) {
      if (node < n) {
        subtrees[node] = Subtree.of(sinks.get(node));
      } else {
        int a = topology.left()[node - n];
        int b = topology.right()[node - n];
        subtrees[node] = subtrees[a].join(subtrees[b], unit);
        tree.length[a] = subtrees[a].branch(subtrees[b], unit);
        tree.length[b] = subtrees[b].branch(subtrees[a], unit);
        tree.parent[a] = node;
        tree.parent[b] = node;
      }
      tree.load[node] = subtrees[node].load();
      tree.delay[node] = subtrees[node].delay();
    }
    tree.parent[size - 1] = -1;
    Point top = source == null ? subtrees[size - 1].centre() : source;
    for (int node = size - 1; node >= 0; node--) {
      Point above = node == size - 1 ? top : tree.at(tree.parent[node]);
      Point at = node < n ? sinks.get(node).at() : subtrees[node].nearestTo(above);
      tree.x[node] = at.x();
      tree.y[node] = at.y();
    }
    return tree;
  }

  public int size() {
    return parent.length;
  }

  public int root() {
    return parent.length - 1;
  }

  public Point at(int node) {
    return new Point(x[node], y[node]);
  }

  public double totalLength() {
    return Arrays.stream(length).sum();
  }
}
