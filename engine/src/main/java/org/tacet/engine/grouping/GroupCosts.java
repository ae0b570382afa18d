package org.tacet.engine.grouping;

import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Rect;

/**
 * What a gate costs, as a quick formula that is fitted to the power model.
 *
 * @param edges how many clock edges the clusters' bits stand for
 * @param shutUw a gate that never opens
 * @param openUw a gate that always does
 * @param toggleUw for each change of its enable
 * @param wireUwPerUm a wire that carries every clock pulse
 */
public record GroupCosts(
    int edges,
    double shutUw,
    double openUw,
    double toggleUw,
    double wireUwPerUm,
    int maxFanout,
    int maxGroup,
    double maxSpanUm) {
  /** The power that gating a cluster saves, which may be negative. */
  public double savingUw(Cluster cluster) {
    return savingUw(
        cluster.open(),
        cluster.open(),
        cluster.size(),
        cluster.clockUw(),
        cluster.logicUw(),
        cluster.box());
  }

  /** The same for two clusters as one; minus infinity where they may not be joined. */
  public double savingUw(Cluster a, Cluster b) {
    Rect box = a.boxWith(b);
    if (a.lateness() + b.lateness() > 1
        || a.size() + b.size() > maxGroup
        || (box != null && box.width() + box.height() > maxSpanUm)) {
      return Double.NEGATIVE_INFINITY;
    }
    return savingUw(
        a.open(),
        b.open(),
        a.size() + b.size(),
        a.clockUw() + b.clockUw(),
        a.logicUw() + b.logicUw(),
        box);
  }

  /** The gate, and its clones, that is open for a share of the edges. */
  private double gatesUw(double openShare, int toggles, int registers) {
    return (shutUw * (1 - openShare) + openUw * openShare + toggleUw * toggles)
        * ((registers - 1) / maxFanout + 1);
  }

  private double savingUw(
      long[] a, long[] b, int registers, double clockUw, double logicUw, @Nullable Rect box) {
    int opens = 0;
    int toggles = 0;
    long carry = 0;
    for (int word = 0; word < a.length; word++) {
      long open = a[word] | b[word];
      opens += Long.bitCount(open);
      toggles += Long.bitCount(open ^ (open << 1 | carry));
      carry = open >>> 63;
    }
    double share = opens / (double) edges;
    // The gated clock spans the cluster, and so do the wires of its condition.
    double wireUw =
        box == null
            ? 0
            : (box.width() + box.height()) * wireUwPerUm * (share + toggles / (double) edges);
    return clockUw * (1 - share) - logicUw - gatesUw(share, toggles, registers) - wireUw;
  }
}
