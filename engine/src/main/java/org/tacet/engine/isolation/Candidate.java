package org.tacet.engine.isolation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import org.tacet.engine.netlist.Netlist;

/**
 * Logic that a bank might keep still.
 *
 * @param scope its module instance, or {@link Netlist#NONE} for a cone
 */
record Candidate(int scope, BitSet cells) {
  private static final double ALIKE = 0.85;

  /** Whether two are so nearly the same that one trial tells of both. */
  boolean resembles(Candidate other) {
    return shared(other.cells) >= ALIKE * Math.max(cells.cardinality(), other.cells.cardinality());
  }

  int shared(BitSet others) {
    BitSet both = (BitSet) cells.clone();
    both.and(others);
    return both.cardinality();
  }

  /** A cone goes by the register or the port that its last cell comes to first. */
  String name(Scene scene) {
    Netlist netlist = scene.netlist;
    if (scope != Netlist.NONE) {
      return netlist.scopes().path(scope);
    }
    int[] ordered = scene.inOrder(cells);
    IntList queue = IntArrayList.of(ordered[ordered.length - 1]);
    BitSet seen = new BitSet();
    for (int k = 0; k < queue.size(); k++) {
      for (int net : netlist.outputNets(queue.getInt(k))) {
        if (netlist.isSeenByPort(net) || scene.topology.registerDriver(net) != Netlist.NONE) {
          return "logic before " + netlist.netName(net);
        }
        for (int sink : netlist.sinks(net)) {
          if (!seen.get(netlist.instanceOf(sink))) {
            seen.set(netlist.instanceOf(sink));
            queue.add(netlist.instanceOf(sink));
          }
        }
      }
    }
    return "logic before " + netlist.instanceName(queue.getInt(0));
  }
}
