package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.library.Senses;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.trial.LiveDesign;

/**
 * Takes an earlier tree's buffers out of a clock, so that gates can go above where they were. What
 * is fixed or drives a port stays, and so does one inverter where sinks need it.
 */
public final class BufferStripper {
  private final LiveDesign design;
  private final Netlist netlist;

  private BufferStripper(LiveDesign design) {
    this.design = design;
    netlist = design.netlist();
  }

  public static void strip(LiveDesign design, int domain) {
    BufferStripper stripper = new BufferStripper(design);
    IntStream.range(0, design.netlist().netCount())
        .filter(net -> isOfDomain(design, net, domain))
        .filter(net -> !isRemovable(design, design.netlist().drivingInstance(net)))
        .boxed()
        .toList()
        .forEach(stripper::flatten);
  }

  public static boolean isOfDomain(LiveDesign design, int net, int domain) {
    ClockSource source = design.clocks().source(net);
    return source != null && source.domain() == domain;
  }

  /** Whether an instance only repeats a clock, and nothing depends on its being there. */
  static boolean isRemovable(LiveDesign design, int instance) {
    if (instance == Netlist.NONE
        || !design.topology().isRepeater(instance)
        || design.isFixed(instance)) {
      return false;
    }
    int[] outputs = design.netlist().outputNets(instance);
    return outputs.length == 1
        && design.clocks().isClockNet(outputs[0])
        && !design.netlist().isSeenByPort(outputs[0])
        && design.clocks().clocks().stream().noneMatch(clock -> clock.net() == outputs[0]);
  }

  private void flatten(int top) {
    IntArrayList literals = IntArrayList.of(Repeaters.literal(top, false));
    IntArrayList repeaters = new IntArrayList();
    List<IntArrayList> ends = List.of(new IntArrayList(), new IntArrayList());
    int inverter = Netlist.NONE;
    for (int k = 0; k < literals.size(); k++) {
      boolean inverted = Repeaters.isInverted(literals.getInt(k));
      for (int sink : netlist.sinks(Repeaters.net(literals.getInt(k)))) {
        int reader = netlist.instanceOf(sink);
        if (isRemovable(design, reader)) {
          boolean inverts = Senses.inverts(netlist.cell(reader));
          inverter = inverter == Netlist.NONE && inverts ? reader : inverter;
          repeaters.add(reader);
          literals.add(Repeaters.literal(netlist.outputNets(reader)[0], inverted ^ inverts));
        } else {
          ends.get(inverted ? 1 : 0).add(sink);
        }
      }
    }
    connect(ends.get(0), top);
    if (!ends.get(1).isEmpty()) {
      repeaters.rem(inverter);
      design.connect(inverter, netlist.cell(inverter).inputs()[0], top);
      connect(ends.get(1), netlist.outputNets(inverter)[0]);
    }
    repeaters.forEach(design::remove);
  }

  private void connect(IntList terminals, int net) {
    terminals.forEach(
        terminal ->
            design.connect(netlist.instanceOf(terminal), netlist.pinIndexOf(terminal), net));
  }
}
