package org.tacet.engine.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.format.sdc.Sdc;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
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
      int driver = netlist.driver(clock.net());
      Sdc.Target source =
          driver != Netlist.NONE
              ? pin(netlist, netlist.instanceOf(driver), netlist.pinIndexOf(driver))
              : new Sdc.Target(List.of(netlist.netName(clock.net())));
      clocks.add(
          new Sdc.ClockDefinition(
              setup.plan().domains().get(index).name().value(), source, clock.periodPs()));
    }
    double leadPs = setup.environment().gateLeadPs();
    List<Sdc.GateLead> gates =
        netlist
            .instances()
            .filter(
                instance ->
                    netlist.cell(instance).kind() == Cell.Kind.CLOCK_GATE
                        && design.clocks().sourceOf(instance) != null)
            .mapToObj(
                gate -> {
                  ClockGate roles = netlist.cell(gate).clockGate();
                  return new Sdc.GateLead(
                      pin(netlist, gate, roles.clock()),
                      pin(netlist, gate, roles.output()),
                      leadPs * design.clocks().stages(gate));
                })
            .toList();
    return new Sdc(setup.inputs().library().timeUnitPs(), clocks, gates);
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
