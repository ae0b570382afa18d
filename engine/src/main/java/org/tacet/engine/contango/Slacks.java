package org.tacet.engine.contango;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * How much the wire to each node may be slowed down, or sped up, before the skew grows in any
 * corner. A wire has the least slack of the sinks below it.
 */
@SuppressWarnings("ArrayRecordComponent") // Netlist-sized, and never compared.
record Slacks(double[] slowDown, double[] speedUp) {
  static Slacks of(Tree tree, Timing timing) {
    Slacks slacks = new Slacks(new double[tree.size], new double[tree.size]);
    Arrays.fill(slacks.slowDown, Double.POSITIVE_INFINITY);
    Arrays.fill(slacks.speedUp, Double.POSITIVE_INFINITY);
    for (double[] arrivals : timing.arrivals()) {
      DoubleSummaryStatistics all =
          Arrays.stream(tree.sinks).mapToDouble(sink -> arrivals[sink]).summaryStatistics();
      for (int sink : tree.sinks) {
        slacks.limit(sink, all.getMax() - arrivals[sink], arrivals[sink] - all.getMin());
      }
    }
    for (int node = tree.size - 1; node > 0; node--) {
      slacks.limit(tree.parent[node], slacks.slowDown[node], slacks.speedUp[node]);
    }
    return slacks;
  }

  private void limit(int node, double slower, double faster) {
    slowDown[node] = Math.min(slowDown[node], slower);
    speedUp[node] = Math.min(speedUp[node], faster);
  }

  /** About the skew. */
  double widest(Tree tree) {
    return Arrays.stream(tree.sinks)
        .mapToDouble(sink -> slowDown[sink] + speedUp[sink])
        .max()
        .orElse(0);
  }
}
