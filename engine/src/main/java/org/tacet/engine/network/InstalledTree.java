package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.library.Cell;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.synthesis.Mapper;
import org.tacet.engine.timing.RoutedClocks;
import org.tacet.engine.tree.Arrivals;
import org.tacet.engine.tree.Driver;
import org.tacet.engine.tree.Node;
import org.tacet.engine.tree.Part;
import org.tacet.engine.tree.Signal;
import org.tacet.engine.tree.Sink;
import org.tacet.engine.tree.Tree;
import org.tacet.engine.trial.LiveDesign;

/** A tree, and the instances and nets that stand for it in the design. */
public final class InstalledTree {
  private final LiveDesign design;
  private final Netlist netlist;
  private final Workshop workshop;
  private final Tree tree;
  private final Map<Signal, Origin> origins;
  private final Map<Driver, Integer> nets = new HashMap<>();
  private final IntArrayList cells = new IntArrayList();

  InstalledTree(LiveDesign design, Workshop workshop, Tree tree, Map<Signal, Origin> origins) {
    this.design = design;
    this.netlist = design.netlist();
    this.workshop = workshop;
    this.tree = tree;
    this.origins = origins;
    tree.root().subtree().stream()
        .map(Driver::signal)
        .filter(signal -> !signal.isJoint())
        .distinct()
        .forEach(signal -> cells.addAll(origin(signal).replaced()));
  }

  public Tree tree() {
    return tree;
  }

  /** The net that a driver drives. */
  public int net(Driver driver) {
    return Objects.requireNonNull(nets.get(driver));
  }

  /** A driver's instance; {@link Netlist#NONE} for a port. */
  public int instance(Driver driver) {
    return netlist.drivingInstance(net(driver));
  }

  /** The pin at which the clock enters a node; {@link Netlist#NONE} for a port. */
  public int terminal(Node node) {
    if (node instanceof Driver driver) {
      return netlist.terminal(instance(driver), Objects.requireNonNull(driver.part()).input());
    }
    return ((Sink) node).terminal();
  }

  /** The gates that a driver is a clone of; none for a buffer or a joint gate. */
  public IntList replaced(Driver driver) {
    return driver.isBuffer() || driver.isKept() ? IntList.of() : origin(driver.signal()).replaced();
  }

  /** All the sinks below a gate; none if the gate was there before. */
  IntList registersOfAddedGate(Driver gate) {
    return IntArrayList.toList(
        gate.subtree().stream()
            .filter(driver -> !gate.isKept())
            .flatMap(driver -> driver.children().stream())
            .filter(Sink.class::isInstance)
            .mapToInt(sink -> netlist.instanceOf(terminal(sink))));
  }

  /** When a joint gate passes the clock, over nets. */
  public Expr opens(Signal joint) {
    return any(joint.members().stream().map(this::origin).toList());
  }

  /** The instances that the tree has added, without the logic of its joint gates. */
  IntList cells() {
    return cells;
  }

  /** Puts the tree as it now is in the place of what stood for it before. */
  void install(Layout layout) {
    int[] sideInputs =
        cells.intStream().flatMap(cell -> Arrays.stream(netlist.inputNets(cell))).toArray();
    cells.forEach(design::remove);
    cells.clear();
    nets.clear();
    List<Driver> drivers = tree.root().subtree();
    Map<Driver, Integer> scopes = scopes(drivers);
    nets.put(tree.root(), origin(tree.root().signal()).net());
    for (Driver driver : drivers) {
      for (Node child : driver.children()) {
        if (child instanceof Driver below) {
          nets.put(
              below,
              below.isKept()
                  ? origin(below.signal()).net()
                  : add(below, net(driver), Objects.requireNonNull(scopes.get(below)), layout));
        }
        int terminal = terminal(child);
        if (terminal != Netlist.NONE) {
          design.connect(netlist.instanceOf(terminal), netlist.pinIndexOf(terminal), net(driver));
        }
      }
    }
    IntSet driven = new IntOpenHashSet(nets.values());
    design.sweep(sideInputs, driven::contains);
  }

  /** Each cell goes into the innermost module that holds all that it drives. */
  private Map<Driver, Integer> scopes(List<Driver> drivers) {
    Map<Driver, Integer> scopes = new HashMap<>();
    for (int k = drivers.size() - 1; k > 0; k--) {
      Driver driver = drivers.get(k);
      scopes.put(
          driver,
          driver.isKept()
              ? netlist.scope(netlist.drivingInstance(origin(driver.signal()).net()))
              : driver.children().stream()
                  .mapToInt(
                      child ->
                          child instanceof Sink sink
                              ? netlist.scope(netlist.instanceOf(sink.terminal()))
                              : Objects.requireNonNull(scopes.get((Driver) child)))
                  .reduce(netlist.scopes()::common)
                  .orElseThrow());
    }
    return scopes;
  }

  private int add(Driver driver, int clock, int scope, Layout layout) {
    Cell cell = Objects.requireNonNull(driver.part()).cell();
    int[] inputs = {clock};
    String role = driver.isBuffer() ? "clock_buffer" : "clock_inverter";
    if (cell.kind() == Cell.Kind.CLOCK_GATE) {
      Origin origin =
          driver.signal().isJoint() ? joint(driver.signal(), scope) : origin(driver.signal());
      role = driver.signal().isJoint() ? "joint_gate" : "gate";
      inputs =
          Arrays.stream(cell.inputs())
              .map(
                  pin ->
                      pin == cell.clockPin()
                          ? clock
                          : pin == cell.clockGate().test() ? origin.test() : origin.enable())
              .toArray();
    }
    int net = design.addCell(scope, role, cell, inputs, driver.spot().centre());
    cells.add(netlist.drivingInstance(net));
    Objects.requireNonNull(driver.spot().berth()).place(layout, netlist.drivingInstance(net), cell);
    return net;
  }

  /** Builds the logic that opens a joint gate, unless it is there. */
  private Origin joint(Signal signal, int scope) {
    Origin known = origins.get(signal);
    if (known != null && netlist.terminalCount(known.enable()) > 0) {
      return known;
    }

    Point near = Objects.requireNonNull(signal.enable()).source();
    int enable =
        new Mapper(design, workshop.menu(), Mapper.Goal.POWER, net -> 0, near)
            .build(opens(signal), scope, "joint_enable");
    Origin origin =
        new Origin(Netlist.NONE, enable, origin(signal.members().get(0)).test(), IntList.of());
    origins.put(signal, origin);
    return origin;
  }

  private static Expr any(List<Origin> gates) {
    int half = gates.size() / 2;
    return half == 0
        ? Expr.variable(gates.get(0).enable())
        : any(gates.subList(0, half)).or(any(gates.subList(half, gates.size())));
  }

  private Origin origin(Signal signal) {
    return Objects.requireNonNull(origins.get(signal));
  }

  /** Follows the sinks, and the cells that stay, to where legalisation has pushed them. */
  void follow(Layout layout) {
    for (Driver driver : tree.root().subtree()) {
      Part part = driver.part();
      if (driver.isKept() && part != null) {
        tree.follow(driver, ClockTracer.spot(layout, instance(driver), part));
      }
      for (Node child : driver.children()) {
        if (child instanceof Sink sink && !sink.isPort()) {
          sink.moveTo(
              layout.pin(netlist.instanceOf(sink.terminal()), netlist.pinIndexOf(sink.terminal())));
        }
      }
    }
  }

  /**
   * Records the wires and the latencies.
   *
   * @param sourcePs when the clock leaves the source
   */
  void describe(RoutedClocks routed, double sourcePs) {
    Arrivals arrivals = new Arrivals(tree);
    for (Driver driver : tree.root().subtree()) {
      routed.addNet(net(driver), workshop.router().parasitics(driver.route()).wireFf());
      for (Node child : driver.children()) {
        routed.addPin(
            terminal(child),
            sourcePs + arrivals.latencyPs(child, 0),
            sourcePs + arrivals.latencyPs(child, 1),
            arrivals.slewPs(child, 0),
            arrivals.slewPs(child, 1));
      }
    }
  }

  /** Puts the wires into the layout. */
  void wire(Layout layout) {
    for (Driver driver : tree.root().subtree()) {
      List<@Nullable String> layers = new ArrayList<>();
      layers.add(layer(layout, netlist.driver(net(driver)), driver.spot().output()));
      driver.children().forEach(child -> layers.add(layer(layout, terminal(child), child.at())));
      layout.wire(
          net(driver), Objects.requireNonNull(workshop.metal()).lay(driver.route(), layers));
    }
  }

  private @Nullable String layer(Layout layout, int terminal, Point at) {
    if (terminal == Netlist.NONE) {
      return layout.portLayer(at);
    }
    Macro.MacroPin pin =
        layout
            .instances()
            .macro(netlist.instanceOf(terminal))
            .pins()
            .get(netlist.pinOf(terminal).name());
    return pin == null ? null : pin.layer();
  }
}
