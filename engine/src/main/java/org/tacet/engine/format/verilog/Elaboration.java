package org.tacet.engine.format.verilog;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;

/** What ties a flat netlist to the text that it came from. */
final class Elaboration {
  /**
   * One instance of a module.
   *
   * @param instance null for the top
   * @param firstBit its bits' place among those of all scopes
   * @param firstInstance the first of its cells, which are numbered in a row
   */
  record Scope(
      Definition module, @Nullable Instantiation instance, int firstBit, int firstInstance) {}

  final Hierarchy hierarchy;
  final CellTypes types;
  final Netlist netlist;
  final List<Scope> scopes = new ArrayList<>();

  /** By instance. */
  final List<Instantiation> instances = new ArrayList<>();

  /** By terminal: the bit of its module, or the constant, that it is connected to. */
  final IntArrayList terminalBits = new IntArrayList();

  /** By bit, over all scopes. */
  final IntArrayList bitNets = new IntArrayList();

  /** By net: the highest scope that it is in. */
  final IntArrayList netScopes = IntArrayList.of(Scopes.TOP, Scopes.TOP);

  /** By net: where that scope's text has it. */
  final IntArrayList netOffsets = new IntArrayList();

  /** The nets from here on stand for an x or a z on a pin, and have no name in the text. */
  int firstNamelessNet;

  Elaboration(Hierarchy hierarchy, CellTypes types) {
    this.hierarchy = hierarchy;
    this.types = types;
    netlist = new Netlist(hierarchy.top().name);
    netOffsets.add(hierarchy.top().nameStart);
    netOffsets.add(hierarchy.top().nameStart);
  }

  Definition module(int scope) {
    return scopes.get(scope).module();
  }

  /** The net on one of a scope's bits. */
  int net(int scope, int bit) {
    return bitNets.getInt(scopes.get(scope).firstBit() + bit);
  }

  Place placeOfInstance(int instance) {
    return module(netlist.scope(instance)).source.place(instances.get(instance).start());
  }

  Place placeOfNet(int net) {
    return module(netScopes.getInt(net)).source.place(netOffsets.getInt(net));
  }
}
