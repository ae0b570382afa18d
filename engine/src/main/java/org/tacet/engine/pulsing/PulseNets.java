package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.RcTree;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Pin;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.network.NetworkGoals;
import org.tacet.engine.network.Workshop;
import org.tacet.engine.timing.RoutedClocks;

/** Times and wires the nets from pulsers to their latches. */
final class PulseNets {
  private final Netlist netlist;
  private final Workshop workshop;
  private final List<PulseGroup> groups;

  PulseNets(Netlist netlist, Workshop workshop, List<PulseGroup> groups) {
    this.netlist = netlist;
    this.workshop = workshop;
    this.groups = groups;
  }

  /** The tree ends at the pulsers, which it must reach earlier by their delay. */
  NetworkGoals goals(NetworkGoals goals, double slewPs) {
    Int2DoubleMap insertionPs = new Int2DoubleOpenHashMap(goals.insertionPs());
    groups.forEach(
        group -> insertionPs.put(group.pulser, group.type.rise().delay().at(slewPs, group.loadFf)));
    List<IntSet> sets = new ArrayList<>();
    for (IntSet members : goals.groups()) {
      IntSet sinks = new IntOpenHashSet(members);
      groups.stream()
          .filter(group -> group.latches.intStream().anyMatch(members::contains))
          .forEach(group -> sinks.add(group.pulser));
      sets.add(sinks);
    }
    return goals.withSinks(sets, insertionPs);
  }

  /** Adds the pulses to a description of the trees. A pulse's fall counts from the clock's rise. */
  void describe(RoutedClocks routed) {
    for (PulseGroup group : groups) {
      PulserType type = group.type;
      int clock = netlist.terminal(group.pulser, type.clock());
      double slewPs = routed.slewPs(clock, true);
      Pin pin = group.kit().latch().pin(group.kit().latch().clockPin());
      RcTree wire = workshop.router().parasitics(group.route());
      RcTree.Reduced rising = reduced(wire, pin.riseCapacitanceFf());
      RcTree.Reduced falling = reduced(wire, pin.fallCapacitanceFf());
      double openPs =
          routed.latencyPs(clock, true) + type.rise().delay().at(slewPs, rising.totalFf());
      double closePs =
          routed.latencyPs(clock, true)
              + type.rise().delay().at(slewPs, falling.totalFf())
              + type.rule().widthPs().at(falling.totalFf());
      routed.addNet(group.net, wire.wireFf());
      for (int k = 0; k < group.latches.size(); k++) {
        routed.addPin(
            netlist.terminal(group.latches.getInt(k), group.kit().latch().clockPin()),
            openPs + rising.elmorePs()[k],
            closePs + falling.elmorePs()[k],
            type.rise().slew().at(slewPs, rising.totalFf()),
            type.fallSlew().at(slewPs, falling.totalFf()));
      }
    }
  }

  void wire(Layout layout) {
    for (PulseGroup group : groups) {
      List<@Nullable String> layers = new ArrayList<>();
      layers.add(layer(group.type.outline(), group.type.cell(), group.type.output()));
      group.latches.forEach(
          latch ->
              layers.add(
                  layer(
                      group.kit().outline(), group.kit().latch(), group.kit().latch().clockPin())));
      layout.wire(group.net, Objects.requireNonNull(workshop.metal()).lay(group.route(), layers));
    }
  }

  private static @Nullable String layer(Macro outline, Cell cell, int pin) {
    return Objects.requireNonNull(outline.pins().get(cell.pin(pin).name())).layer();
  }

  private static RcTree.Reduced reduced(RcTree wire, double pinFf) {
    double[] pins = new double[wire.pinNodes().length];
    Arrays.fill(pins, pinFf);
    return wire.reduce(pins);
  }
}
