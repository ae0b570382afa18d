package org.tacet.engine.clocking;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.netlist.Topology;

/** Finds where a register's clock comes from when no domain says so. */
public final class ClockRoots {
  private ClockRoots() {}

  /** The port or the macro's output behind a register's clock pin, or {@link Netlist#NONE}. */
  public static int of(Topology topology, int register) {
    Netlist netlist = topology.netlist();
    int pin = netlist.cell(register).clockPin();
    int net = pin < 0 ? Netlist.NONE : netlist.net(register, pin);
    IntSet passed = new IntOpenHashSet();
    while (net > Netlist.ONE && netlist.driver(net) != Netlist.NONE && passed.add(net)) {
      int driver = netlist.drivingInstance(net);
      int clockPin = netlist.cell(driver).clockPin();
      int above =
          clockPin >= 0
              ? netlist.net(driver, clockPin)
              : topology.isLogic(driver) ? likeliestClock(topology, driver) : Netlist.NONE;
      if (above == Netlist.NONE) {
        break;
      }
      net = above;
    }
    boolean driven =
        net > Netlist.ONE && (netlist.isDrivenByPort(net) || netlist.driverCount(net) > 0);
    return driven ? net : Netlist.NONE;
  }

  /**
   * Of a cell's inputs, the one whose signal reaches the most clock pins; then a port before any
   * other.
   */
  private static int likeliestClock(Topology topology, int instance) {
    Netlist netlist = topology.netlist();
    int[] inputs = netlist.inputNets(instance);
    if (inputs.length <= 1) {
      return inputs.length == 0 ? Netlist.NONE : inputs[0];
    }
    ToIntFunction<Integer> rootOf = net -> Repeaters.net(Repeaters.root(topology, net));
    ToIntFunction<Integer> clockPins =
        net ->
            (int)
                Repeaters.copies(topology, rootOf.applyAsInt(net))
                    .intStream()
                    .flatMap(copy -> Arrays.stream(netlist.sinks(Repeaters.net(copy))))
                    .filter(
                        sink ->
                            netlist.cell(netlist.instanceOf(sink)).clockPin()
                                == netlist.pinIndexOf(sink))
                    .count();
    return Arrays.stream(inputs)
        .boxed()
        .max(
            Comparator.comparingInt(clockPins)
                .thenComparing(net -> netlist.isDrivenByPort(rootOf.applyAsInt(net))))
        .orElseThrow();
  }
}
