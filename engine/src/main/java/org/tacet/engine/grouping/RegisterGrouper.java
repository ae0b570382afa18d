package org.tacet.engine.grouping;

import java.util.List;

/** Partitions registers into clusters, each with one gate, so that the most power is saved. */
@FunctionalInterface
public interface RegisterGrouper {
  /**
   * Takes single registers, each with its index as its member, and returns the clusters that pay.
   */
  List<Cluster> group(List<Cluster> registers, GroupCosts costs);
}
