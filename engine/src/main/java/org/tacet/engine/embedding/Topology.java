package org.tacet.engine.embedding;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.geometry.Bisection;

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
    return GreedyMerging.topology(sinks, unit).shortened(sinks, unit);
  }

  /** A balanced topology, by halving along the longer side: more wire, but shorter paths. */
  public static Topology halving(List<Sink> sinks) {
    IntArrayList left = new IntArrayList();
    IntArrayList right = new IntArrayList();
    halve(IntStream.range(0, sinks.size()).boxed().toList(), sinks, left, right);
    return new Topology(left.toIntArray(), right.toIntArray());
  }

  private static int halve(List<Integer> part, List<Sink> sinks, IntList left, IntList right) {
    if (part.size() == 1) {
      return part.get(0);
    }
    List<List<Integer>> halves = Bisection.split(part, sink -> sinks.get(sink).at(), 2);
    int first = halve(halves.get(0), sinks, left, right);
    int second = halve(halves.get(1), sinks, left, right);
    left.add(first);
    right.add(second);
    return sinks.size() + left.size() - 1;
  }

  /** This topology after exchanges of subtrees that save wire. */
  public Topology shortened(List<Sink> sinks, UnitWire unit) {
    return Regrafting.improve(sinks, unit, this);
  }
}
