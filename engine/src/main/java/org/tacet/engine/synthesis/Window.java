package org.tacet.engine.synthesis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Storage;
import org.tacet.engine.logic.Aig;
import org.tacet.engine.netlist.ConeEncoder;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;

/**
 * The logic around one net that only gated registers see: when the net's value matters, and which
 * other nets could stand in for it.
 */
final class Window {
  private static final int MOST_FANOUT_CELLS = 48;
  private static final int CONE_CELLS = 40;
  private static final int ENABLE_CELLS = 80;
  private static final int NEAR_CELLS = 14;
  private static final int MOST_DIVISORS = 56;
  private static final int MOST_SIBLINGS = 24;

  final ConeEncoder encoder;

  /** True when the gate is open and the net decides what a register stores. */
  final int care;

  /** Nets that do not depend on this one, nearest first. */
  final int[] divisors;

  private Window(Topology topology, int net, int gate, IntSet fanout, IntSet observers) {
    Netlist netlist = topology.netlist();
    IntSet cells = new IntOpenHashSet(fanout);
    IntSet own = topology.cone(new int[] {net}, CONE_CELLS);
    cells.addAll(own);
    cells.addAll(
        topology.cone(
            observers
                .intStream()
                .flatMap(register -> Arrays.stream(netlist.dataNets(register)))
                .toArray(),
            CONE_CELLS + fanout.size()));
    ClockGate roles = netlist.cell(gate).clockGate();
    cells.addAll(topology.cone(new int[] {netlist.net(gate, roles.enable())}, ENABLE_CELLS));
    divisors = findDivisors(topology, net, own, fanout, cells);
    Aig aig = new Aig();
    encoder = ConeEncoder.withFreeLeaves(topology, aig, cells::contains);
    ConeEncoder inverted = encoder.withInverted(net, fanout::contains);
    int seen = Aig.FALSE;
    for (int register : observers) {
      for (Storage bit : netlist.cell(register).storage()) {
        seen =
            aig.or(
                seen,
                aig.xor(
                    encoder.signals(register, bit.data()), inverted.signals(register, bit.data())));
      }
    }
    care = aig.and(seen, encoder.signals(gate, roles.opens()));
  }

  /**
   * Null if anything but the data pins of the registers sees the net, or a net that must be kept
   * depends on it.
   */
  static @Nullable Window around(
      Topology topology, int net, int gate, IntSet registers, IntPredicate kept) {
    Netlist netlist = topology.netlist();
    IntSet fanout = new IntLinkedOpenHashSet();
    IntSet observers = new IntLinkedOpenHashSet();
    IntArrayList nets = IntArrayList.of(net);
    while (!nets.isEmpty()) {
      int at = nets.popInt();
      if (netlist.isSeenByPort(at) || kept.test(at) || fanout.size() > MOST_FANOUT_CELLS) {
        return null;
      }
      for (int sink : netlist.sinks(at)) {
        int reader = netlist.instanceOf(sink);
        if (registers.contains(reader)
            && isOnlyData(netlist.cell(reader), netlist.pinIndexOf(sink))) {
          observers.add(reader);
        } else if (!topology.isLogic(reader)) {
          return null;
        } else if (fanout.add(reader)) {
          nets.addElements(nets.size(), netlist.outputNets(reader));
        }
      }
    }
    return observers.isEmpty() ? null : new Window(topology, net, gate, fanout, observers);
  }

  private static boolean isOnlyData(Cell cell, int pin) {
    return cell.storage().stream()
        .flatMap(bit -> Stream.of(bit.clock(), bit.clear(), bit.preset()))
        .flatMapToInt(control -> Arrays.stream(control.variables()))
        .noneMatch(signal -> signal == pin);
  }

  /** The nets of the cone, and those of cells beside it that read nothing else. */
  private static int[] findDivisors(
      Topology topology, int net, IntSet own, IntSet fanout, IntSet cells) {
    Netlist netlist = topology.netlist();
    IntSet found = new IntLinkedOpenHashSet();
    own.intStream()
        .limit(NEAR_CELLS)
        .flatMap(instance -> Arrays.stream(netlist.inputNets(instance)))
        .filter(input -> input > Netlist.ONE)
        .forEach(found::add);
    for (int divisor : found.toIntArray()) {
      if (topology.registerDriver(divisor) != Netlist.NONE) {
        Arrays.stream(netlist.outputNets(topology.registerDriver(divisor))).forEach(found::add);
      }
      for (int sink :
          netlist.terminalCount(divisor) <= MOST_SIBLINGS ? netlist.sinks(divisor) : new int[0]) {
        int sibling = netlist.instanceOf(sink);
        if (topology.isLogic(sibling)
            && !fanout.contains(sibling)
            && sibling != netlist.drivingInstance(net)
            && Arrays.stream(netlist.inputNets(sibling)).allMatch(found::contains)) {
          cells.add(sibling);
          Arrays.stream(netlist.outputNets(sibling)).forEach(found::add);
        }
      }
    }
    return found.intStream().limit(MOST_DIVISORS).toArray();
  }
}
