package org.tacet.engine.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.format.spef.SpefNet;
import org.tacet.engine.library.Direction;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.network.InstalledTree;
import org.tacet.engine.network.Networks;
import org.tacet.engine.pulsing.PulseGroup;
import org.tacet.engine.tree.Driver;
import org.tacet.engine.tree.Node;
import org.tacet.engine.wiring.Router;

/** Gathers what the SPEF output says. */
final class Parasitics {
  private final Netlist netlist;

  private Parasitics(Netlist netlist) {
    this.netlist = netlist;
  }

  static List<SpefNet> of(Networks networks) {
    Parasitics parasitics = new Parasitics(networks.design().netlist());
    return networks.domains().stream()
        .flatMap(domain -> domain.trees().stream())
        .flatMap(
            tree ->
                tree.tree().root().subtree().stream().map(driver -> parasitics.net(tree, driver)))
        .toList();
  }

  /** The nets from pulsers to their latches. */
  static List<SpefNet> of(Netlist netlist, List<PulseGroup> groups, Router router) {
    Parasitics parasitics = new Parasitics(netlist);
    return groups.stream().map(group -> parasitics.net(group, router)).toList();
  }

  private SpefNet net(PulseGroup group, Router router) {
    List<SpefNet.@Nullable Pin> pins = new ArrayList<>();
    pins.add(pin(netlist.driver(group.net())));
    group
        .latches()
        .forEach(latch -> pins.add(pin(netlist.terminal(latch, netlist.cell(latch).clockPin()))));
    return new SpefNet(name(group.net()), pins, router.parasitics(group.route()));
  }

  private SpefNet net(InstalledTree tree, Driver driver) {
    int net = tree.net(driver);
    List<Port> ports =
        netlist.isSeenByPort(net) || netlist.isDrivenByPort(net)
            ? netlist.ports().stream().filter(port -> port.net() == net).toList()
            : List.of();
    Deque<Port> outputs = new ArrayDeque<>(ports);
    Port input =
        ports.stream()
            .filter(port -> port.direction() != Direction.OUTPUT)
            .findFirst()
            .orElse(null);
    outputs.remove(input);
    List<SpefNet.@Nullable Pin> pins = new ArrayList<>();
    pins.add(netlist.driver(net) == Netlist.NONE ? pin(input) : pin(netlist.driver(net)));
    for (Node child : driver.children()) {
      pins.add(
          tree.terminal(child) == Netlist.NONE ? pin(outputs.poll()) : pin(tree.terminal(child)));
    }
    return new SpefNet(
        ports.isEmpty() ? name(net) : name(input == null ? ports.get(0) : input),
        pins,
        tree.tree().conditions().router().parasitics(driver.route()));
  }

  private SpefNet.Name name(int net) {
    String name = netlist.netName(net);
    int instance = netlist.drivingInstance(net);
    int scope = instance == Netlist.NONE ? Scopes.TOP : netlist.scope(instance);
    while (!name.startsWith(netlist.scopes().prefix(scope))) {
      scope = netlist.scopes().parent(scope);
    }
    return new SpefNet.Name(
        netlist.scopes().path(scope, name.substring(netlist.scopes().prefix(scope).length())),
        true);
  }

  private static SpefNet.Name name(Port port) {
    return new SpefNet.Name(List.of(port.name()), true);
  }

  private static SpefNet.@Nullable Pin pin(@Nullable Port port) {
    return port == null ? null : new SpefNet.Pin(name(port), null);
  }

  private SpefNet.Pin pin(int terminal) {
    int instance = netlist.instanceOf(terminal);
    return new SpefNet.Pin(
        new SpefNet.Name(
            netlist.scopes().path(netlist.scope(instance), netlist.localName(instance)), false),
        netlist.pinOf(terminal).name());
  }
}
