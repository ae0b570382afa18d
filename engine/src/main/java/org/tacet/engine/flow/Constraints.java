package org.tacet.engine.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.clocking.ClockNetwork;
import org.tacet.engine.format.sdc.Sdc;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.trial.LiveDesign;

/** Gathers what the SDC output says. */
final class Constraints {
  private Constraints() {}

  static Sdc of(Setup setup, LiveDesign design) {
    Netlist netlist = design.netlist();
    List<Sdc.ClockDefinition> clocks = new ArrayList<>();
    for (int index = 0; index < setup.plan().domains().size(); index++) {
      Clock clock = setup.environment().clocks().get(index);
      String name = setup.plan().domains().get(index).name().value();
      clocks.add(new Sdc.ClockDefinition(name, sources(netlist, clock.net()), clock.periodPs()));
    }
    ClockNetwork network = design.clocks();
    List<Sdc.GateLead> gates =
        netlist
            .instances()
            .filter(network::isGate)
            .filter(gate -> network.isClockNet(netlist.net(gate, network.entryPin(gate))))
            .mapToObj(
                gate ->
                    new Sdc.GateLead(
                        pin(netlist, gate, network.entryPin(gate)),
                        pin(netlist, gate, outputPin(netlist.cell(gate))),
                        setup.environment().gateLeadPs() * network.stages(gate)))
            .toList();
    return new Sdc(setup.inputs().library().timeUnitPs(), clocks, gates);
  }

  /**
   * A net may go by another name than the port that drives it. If nothing drives it, the clock
   * starts at the pins that read it.
   */
  private static List<Sdc.Target> sources(Netlist netlist, int net) {
    Stream<Sdc.Target> ports =
        netlist.ports().stream()
            .filter(port -> port.net() == net && port.direction() != Direction.OUTPUT)
            .map(port -> new Sdc.Target(List.of(port.name())));
    Stream<Sdc.Target> drivers =
        Arrays.stream(netlist.terminals(net))
            .filter(terminal -> netlist.pinOf(terminal).direction() != Direction.INPUT)
            .mapToObj(terminal -> pin(netlist, terminal));
    return Stream.concat(ports, drivers)
        .findFirst()
        .map(List::of)
        .orElseGet(
            () -> Arrays.stream(netlist.sinks(net)).mapToObj(sink -> pin(netlist, sink)).toList());
  }

  private static int outputPin(Cell gate) {
    return gate.kind() == Cell.Kind.CLOCK_GATE ? gate.clockGate().output() : gate.outputs()[0];
  }

  private static Sdc.Target pin(Netlist netlist, int terminal) {
    return pin(netlist, netlist.instanceOf(terminal), netlist.pinIndexOf(terminal));
  }

  private static Sdc.Target pin(Netlist netlist, int instance, int pin) {
    Deque<String> path =
        new ArrayDeque<>(
            List.of(netlist.localName(instance), netlist.cell(instance).pin(pin).name()));
    for (int scope = netlist.scope(instance);
        scope != Scopes.TOP;
        scope = netlist.scopes().parent(scope)) {
      path.addFirst(netlist.scopes().name(scope));
    }
    return new Sdc.Target(List.copyOf(path));
  }
}
