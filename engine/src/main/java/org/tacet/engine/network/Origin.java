package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.tacet.engine.netlist.Netlist;

/**
 * Where in the netlist a signal comes from.
 *
 * @param net that of a source or of a cell that stays; otherwise {@link Netlist#NONE}
 * @param enable the net that opens an added gate; otherwise {@link Netlist#NONE}
 * @param test the net on an added gate's test pin, or {@link Netlist#NONE}
 * @param replaced the gates, inverters and buffers that the tree takes the place of
 */
record Origin(int net, int enable, int test, IntList replaced) {
  static Origin kept(int net) {
    return new Origin(net, Netlist.NONE, Netlist.NONE, new IntArrayList());
  }
}
