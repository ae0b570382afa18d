package org.tacet.engine.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.gating.GateCells;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.Positions;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.Senses;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.tree.Part;
import org.tacet.engine.tree.Signal;
import org.tacet.engine.tree.Sink;
import org.tacet.engine.tree.Spot;
import org.tacet.engine.trial.LiveDesign;

/**
 * Reads a domain's clock out of the netlist as signals and sinks. Added gates and plain inverters
 * are the tree's to rebuild. Any other cell that passes the clock on, such as a multiplexer, a
 * divider or a gate that the input had, stays, and the tree is balanced through it.
 */
final class ClockTracer {
  /** A register's output is later by about this share of its clock's slew. */
  private static final double LAUNCH_SHARE_OF_SLEW = 0.3;

  private final LiveDesign design;
  private final Netlist netlist;
  private final Positions positions;
  private final Workshop workshop;
  private final NetworkGoals goals;
  private final double slewPs;
  private final BitSet reached = new BitSet();
  private final Map<List<Object>, Signal> free = new HashMap<>();
  private final Map<Signal, Origin> origins = new LinkedHashMap<>();
  private final List<Signal> sources = new ArrayList<>();

  ClockTracer(LiveDesign design, Workshop workshop, NetworkGoals goals) {
    this.design = design;
    this.workshop = workshop;
    this.goals = goals;
    netlist = design.netlist();
    positions = Objects.requireNonNull(design.positions());
    slewPs = design.environment().slewPs();
    design.clocks().clocks().forEach(clock -> reached.set(clock.net()));
    trace(design.clocks().clocks().get(goals.domain()).net());
    for (int net = 0; net < netlist.netCount(); net++) {
      if (!reached.get(net)
          && BufferStripper.isOfDomain(design, net, goals.domain())
          && netlist.sinks(net).length > 0
          && !carriesPulse(net)
          && !BufferStripper.isRemovable(design, netlist.drivingInstance(net))
          && !hangsFromUntracedClock(net)) {
        trace(net);
      }
    }
  }

  /** The domain's own source, then the clocks that come out of data logic. */
  List<Signal> sources() {
    return sources;
  }

  Map<Signal, Origin> origins() {
    return origins;
  }

  private boolean carriesPulse(int net) {
    return netlist.driver(net) != Netlist.NONE
        && netlist.cell(netlist.drivingInstance(net)).isPulsed();
  }

  private boolean hangsFromUntracedClock(int net) {
    int instance = netlist.drivingInstance(net);
    int entry = instance == Netlist.NONE ? -1 : design.clocks().entryPin(instance);
    return entry >= 0
        && !reached.get(netlist.net(instance, entry))
        && BufferStripper.isOfDomain(design, netlist.net(instance, entry), goals.domain());
  }

  private void trace(int net) {
    int driver = netlist.driver(net);
    Part part = null;
    List<Point> ends = new ArrayList<>();
    if (driver != Netlist.NONE) {
      ends.add(position(driver));
      part = driverOf(net);
    } else if (netlist.isDrivenByPort(net) && !positions.ports(net).isEmpty()) {
      ends.add(positions.ports(net).get(0));
    } else {
      Arrays.stream(netlist.sinks(net)).mapToObj(this::position).forEach(ends::add);
    }
    Spot spot = Spot.at(ends.isEmpty() ? new Point(0, 0) : Point.median(ends));
    Signal source = Signal.kept(null, part, spot, pulses(net, true), null);
    origins.put(source, Origin.kept(net));
    sources.add(source);
    follow(net, source);
  }

  private void follow(int net, Signal signal) {
    reached.set(net);
    positions.ports(net).stream()
        .skip(netlist.isDrivenByPort(net) ? 1 : 0)
        .forEach(port -> signal.add(new Sink(Netlist.NONE, null, port, 0, 0)));
    for (int terminal : netlist.sinks(net)) {
      int instance = netlist.instanceOf(terminal);
      int output = passedOn(terminal);
      if (output == Netlist.NONE) {
        Cell cell = netlist.cell(instance);
        int edge = cell.storage().isEmpty() || cell.activeOnRise() ? 0 : 1;
        signal.add(
            new Sink(
                terminal,
                netlist.pinOf(terminal),
                position(terminal),
                edge,
                goals.insertionPs().get(instance)));
      } else {
        follow(output, through(terminal, output, signal));
      }
    }
  }

  /** The net on which a pin's cell passes this domain's clock on, or {@link Netlist#NONE}. */
  private int passedOn(int terminal) {
    int instance = netlist.instanceOf(terminal);
    if (!design.topology().isLogic(instance)
        && netlist.cell(instance).clockPin() != netlist.pinIndexOf(terminal)) {
      return Netlist.NONE;
    }
    return Arrays.stream(netlist.outputNets(instance))
        .filter(
            net -> !reached.get(net) && netlist.driver(net) != Netlist.NONE && !carriesPulse(net))
        .filter(net -> BufferStripper.isOfDomain(design, net, goals.domain()))
        .findFirst()
        .orElse(Netlist.NONE);
  }

  private Signal through(int terminal, int output, Signal above) {
    int instance = netlist.instanceOf(terminal);
    Cell cell = netlist.cell(instance);
    Signal signal = null;
    if (BufferStripper.isRemovable(design, instance)) {
      signal = Senses.inverts(cell) ? inverted(above, output) : above;
    } else if (cell.kind() == Cell.Kind.CLOCK_GATE && instance >= workshop.firstAdded()) {
      signal = gated(above, instance, output);
    }
    if (signal != null) {
      Objects.requireNonNull(origins.get(signal)).replaced().add(instance);
      return signal;
    }
    Part part =
        new Part(
            cell, netlist.pinIndexOf(terminal), netlist.pinIndexOf(netlist.driver(output)), slewPs);
    Signal.Enable enable =
        design.clocks().isGate(instance)
            ? new Signal.Enable(
                position(terminal), new long[0], 0, leadLimitPs(instance, 0), 0, null)
            : null;
    Signal kept =
        Signal.kept(above, part, spot(positions, instance, part), pulses(output, true), enable);
    origins.put(kept, Origin.kept(output));
    return kept;
  }

  static Spot spot(Positions positions, int instance, Part part) {
    return new Spot(
        positions.centre(instance),
        positions.pin(instance, part.input()),
        positions.pin(instance, part.output()),
        null);
  }

  /** Null if the library has no inverter that may be added, so that this one has to stay. */
  private @Nullable Signal inverted(Signal above, int output) {
    List<Part> parts = Workshop.parts(workshop.menu().inverters().stream(), slewPs);
    if (parts.isEmpty()) {
      return null;
    }
    return free.computeIfAbsent(
        List.of(above),
        unused -> {
          Signal signal = Signal.free(above, parts, pulses(output, true), null);
          origins.put(signal, Origin.kept(Netlist.NONE));
          return signal;
        });
  }

  /** The clones of a gate make one signal. */
  private @Nullable Signal gated(Signal above, int gate, int output) {
    ClockGate roles = netlist.cell(gate).clockGate();
    int enable = netlist.net(gate, roles.enable());
    int test = roles.test() < 0 ? Netlist.NONE : netlist.net(gate, roles.test());
    int tie = test == Netlist.NONE ? Netlist.NONE : netlist.drivingInstance(test);
    int tested =
        tie != Netlist.NONE && netlist.cell(tie).inputs().length == 0 ? Netlist.ZERO : test;
    GateCells cells = GateCells.choose(workshop.menu(), roles.rising(), roles.test() >= 0);
    List<Part> parts = cells == null ? List.of() : Workshop.parts(cells.gates().stream(), slewPs);
    if (parts.isEmpty()) {
      return null;
    }
    return free.computeIfAbsent(
        List.of(above, enable, tested, roles.rising()),
        unused -> {
          long[] wave = design.waves().net(enable);
          Signal signal =
              Signal.free(
                  above,
                  parts,
                  pulses(output, roles.rising()),
                  new Signal.Enable(
                      Objects.requireNonNullElse(design.source(enable), positions.centre(gate)),
                      wave,
                      Bits.toggles(wave, design.waves().steps()),
                      leadLimitPs(gate, Double.NEGATIVE_INFINITY)
                          + psPerFf(enable) * design.loads().wires().capacitanceFf(enable),
                      psPerFf(enable) * design.environment().signalLayer().ffPerUm(),
                      goals.mayJoinGates() ? List.of(tested, roles.rising()) : null));
          origins.put(signal, new Origin(Netlist.NONE, enable, test, new IntArrayList()));
          return signal;
        });
  }

  /** The lead that timing assumed, and the slack that was left with it. */
  private double leadLimitPs(int gate, double leastSlackPs) {
    double assumedPs = design.environment().gateLeadPs() * design.clocks().stages(gate);
    return assumedPs
        + Math.max(leastSlackPs, design.timer().setupSlack(gate))
        - LAUNCH_SHARE_OF_SLEW * goals.slewPs();
  }

  /** The first timed way to the output that drives a net; null if there is none. */
  private @Nullable Part driverOf(int net) {
    int driver = netlist.driver(net);
    if (driver == Netlist.NONE) {
      return null;
    }
    Cell cell = netlist.cell(netlist.instanceOf(driver));
    return netlist.pinOf(driver).arcs().stream()
        .map(arc -> new Part(cell, arc.from(), netlist.pinIndexOf(driver), slewPs))
        .filter(Part::isTimed)
        .findFirst()
        .orElse(null);
  }

  /** How much a load delays a signal, with what its slower edge then adds to a setup time. */
  private double psPerFf(int net) {
    Part driver = driverOf(net);
    return driver == null ? 0 : (1 + LAUNCH_SHARE_OF_SLEW) / driver.strength();
  }

  private long[] pulses(int net, boolean rising) {
    return Bits.beforeEdges(design.waves().net(net), design.waves().steps(), rising);
  }

  private Point position(int terminal) {
    return positions.pin(netlist.instanceOf(terminal), netlist.pinIndexOf(terminal));
  }
}
