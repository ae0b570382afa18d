package org.tacet.engine.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tacet.engine.flow.Bench;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.library.Storage;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Topology;

/**
 * Simulates clock levels and gates' latches cell by cell, 64 runs at once, from random power-up
 * states. It shares nothing with the search or the proof.
 */
final class PowerUpRuns {
  private static final int STEPS = 160;
  private static final int SETTLING_ROUNDS = 6;

  private final Netlist netlist;
  private final int[] logic;
  private final int[] storing;
  private final long[] nets;
  private final long[] states;
  private final Map<Integer, long[]> before = new HashMap<>();

  private PowerUpRuns(Netlist netlist) {
    this.netlist = netlist;
    Topology topology = new Topology(netlist);
    logic = topology.order();
    storing = netlist.instances().filter(instance -> !topology.isLogic(instance)).toArray();
    nets = new long[netlist.netCount()];
    nets[Netlist.ONE] = -1L;
    states = new long[netlist.instanceCount()];
    for (int instance : storing) {
      states[instance] = new SplittableRandom(netlist.instanceName(instance).hashCode()).nextLong();
    }
  }

  /** The outputs in each step. The reset {@code rst} is low at first, and now and then later. */
  static List<Long> outputs(String verilog) {
    PowerUpRuns runs = new PowerUpRuns(Bench.netlist(verilog));
    List<Port> ports =
        runs.netlist.ports().stream().sorted(Comparator.comparing(Port::name)).toList();
    SplittableRandom random = new SplittableRandom(1);
    List<Long> outputs = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      for (Port port : ports) {
        long rare = random.longs(3).reduce(-1L, (a, b) -> a & b);
        boolean isClock = port.name().startsWith("clk");
        if (isClock && step % 2 == 1) {
          runs.nets[port.net()] ^= ~rare;
        } else if (port.name().equals("rst") && step % 2 == 0) {
          runs.nets[port.net()] = step == 0 ? 0 : ~random.longs(5).reduce(-1L, (a, b) -> a & b);
        } else if (!isClock && step % 2 == 0 && port.direction() == Direction.INPUT) {
          runs.nets[port.net()] = port.name().equals("se") ? rare : random.nextLong();
        }
      }
      runs.step(step % 2 == 1);
      ports.stream()
          .filter(port -> port.direction() == Direction.OUTPUT)
          .forEach(port -> outputs.add(runs.nets[port.net()]));
    }
    return outputs;
  }

  /** Clocks move in one step and data in the next, so that no edge races with data. */
  private void step(boolean clocksMoved) {
    if (clocksMoved) {
      IntStream.range(0, SETTLING_ROUNDS).forEach(unused -> propagate());
      for (int instance : storing) {
        for (Storage bit : netlist.cell(instance).storage()) {
          long edge =
              ~bit.clock().evaluate(before.get(instance)) & bit.clock().evaluate(signals(instance));
          states[instance] =
              (edge & bit.data().evaluate(before.get(instance))) | (~edge & states[instance]);
        }
      }
    }
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
      propagate();
      for (int instance : storing) {
        Cell cell = netlist.cell(instance);
        long[] signals = signals(instance);
        for (Storage bit : cell.storage()) {
          states[instance] =
              ~bit.clear().evaluate(signals) & (bit.preset().evaluate(signals) | states[instance]);
        }
        if (cell.kind() == Cell.Kind.CLOCK_GATE) {
          long holding = signals[cell.clockPin()] ^ (cell.activeOnRise() ? 0 : -1L);
          states[instance] =
              (holding & states[instance])
                  | (~holding & cell.clockGate().opens().evaluate(signals));
        }
      }
    }
    Arrays.stream(storing).forEach(instance -> before.put(instance, signals(instance)));
  }

  private void propagate() {
    for (int instance : IntStream.concat(Arrays.stream(storing), Arrays.stream(logic)).toArray()) {
      Cell cell = netlist.cell(instance);
      long[] signals = signals(instance);
      for (int pin : cell.outputs()) {
        int net = netlist.net(instance, pin);
        if (net != Netlist.NONE && cell.kind() == Cell.Kind.CLOCK_GATE) {
          long clock = signals[cell.clockPin()];
          nets[net] = cell.activeOnRise() ? clock & states[instance] : clock | ~states[instance];
        } else if (net != Netlist.NONE) {
          nets[net] = cell.function(pin).evaluate(signals);
        }
      }
    }
  }

  private long[] signals(int instance) {
    Cell cell = netlist.cell(instance);
    long[] signals = new long[cell.signalCount()];
    for (int pin : cell.inputs()) {
      signals[pin] = nets[netlist.net(instance, pin)];
    }
    if (!cell.storage().isEmpty()) {
      signals[cell.stateSignal(0)] = states[instance];
      signals[cell.stateSignal(0) + 1] = ~states[instance];
    }
    return signals;
  }
}
