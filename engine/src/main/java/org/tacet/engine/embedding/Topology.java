package org.tacet.engine.embedding;

import java.util.BitSet;
import java.util.List;

/**
 * A binary tree over n sinks, which are nodes 0 to n - 1. Node n + k joins {@code left[k]} and
 * {@code right[k]}, both of lower number, so the last node is the root.
 */
@SuppressWarnings("ArrayRecordComponent") // Netlist-sized, and never compared.
public record Topology(int[] left, int[] right) {
  public Topology {
    if (left.length != right.length) {
      throw new IllegalArgumentException("each join needs two children");
    }
    BitSet used = new BitSet();
    for (int k = 0; k < left.length; k++) {
      for (int child : new int[] {left[k], right[k]}) {
        if (child < 0 || child > left.length + k || used.get(child)) {
          throw new IllegalArgumentException("join " + k + " cannot take node " + child);
        }
        used.set(child);
      }
    }
  }

  public int sinks() {
    return left.length + 1;
  }

  /** A topology with little wire for one or more sinks, in time that grows as n log n. */
  public static Topology nearestNeighbours(List<Sink> sinks, UnitWire unit) {
    return Regrafting.improve(sinks, unit, GreedyMerging.topology(sinks, unit));
  }
}
