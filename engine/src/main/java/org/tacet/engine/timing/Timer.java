package org.tacet.engine.timing;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.Stream;
import org.tacet.engine.circuit.FanoutWires;
import org.tacet.engine.circuit.Loads;
import org.tacet.engine.clocking.ClockNetwork;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.library.Cell;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Topology;
import org.tacet.engine.netlist.Worklist;
import org.tacet.engine.report.Report;

/**
 * Incremental static timing. Clocks that are not built are ideal, except that a clock gate sees its
 * edge one gate lead early for each stage of gating from itself down. Ports have no delay. A path
 * from another domain is given a period of the clock that captures it.
 */
public final class Timer {
  private final Topology topology;
  private final Netlist netlist;
  private final ClockNetwork clocks;
  private final Checks checks;
  private final Worklist stale;
  private final IntSet staleEnds = new IntLinkedOpenHashSet();
  private final IntSet stalePorts = new IntLinkedOpenHashSet();
  private final Slacks setup = new Slacks();
  private final Slacks hold = new Slacks();
  private final Slacks ports = new Slacks();

  public Timer(Topology topology, ClockNetwork clocks, Loads loads, double gateLeadPs) {
    this(topology, clocks, loads, gateLeadPs, RoutedClocks.NONE);
  }

  /** Once clocks are built, hold is checked as if signals had no wire, which no router can undo. */
  public Timer(
      Topology topology, ClockNetwork clocks, Loads loads, double gateLeadPs, RoutedClocks routed) {
    this.topology = topology;
    this.netlist = topology.netlist();
    this.clocks = clocks;
    checks =
        new Checks(
            topology,
            clocks,
            routed,
            new Arrivals(topology, clocks, routed, loads, true),
            new Arrivals(
                topology,
                clocks,
                routed,
                routed.isEmpty() ? loads : new Loads(netlist, new FanoutWires(netlist, 0)),
                false),
            gateLeadPs);
    stale = new Worklist(topology);
    netlist.instances().forEach(stale::add);
    netlist.ports().stream()
        .mapToInt(Port::net)
        .filter(netlist::isSeenByPort)
        .forEach(stalePorts::add);
  }

  /** Notes that an instance was added, removed or rewired. */
  public void invalidateInstance(int instance) {
    stale.add(instance);
    staleEnds.add(instance);
  }

  /** Notes that a net's load or wire changed. */
  public void invalidateNet(int net) {
    if (net <= Netlist.ONE) {
      return;
    }
    checks.early().loads().invalidate(net);
    if (clocks.isClockNet(net)) {
      for (int gate = clocks.gateAbove(net); gate != Netlist.NONE; gate = clocks.gateOf(gate)) {
        staleEnds.add(gate);
      }
      return;
    }
    for (int terminal : netlist.terminals(net)) {
      if (netlist.pinOf(terminal).isOutput()
          || !(checks.late().loads().wires() instanceof FanoutWires)) {
        stale.add(netlist.instanceOf(terminal));
      }
    }
  }

  /**
   * From now on {@link #keepsTiming} asks that no check falls below a margin, or below the slack
   * that it has in another timer if that is less. A latch may borrow no more time than it does
   * there.
   */
  public void guard(Timer reference, double marginPs) {
    refresh();
    reference.refresh();
    int known = reference.netlist.instanceCount();
    setup.guard(
        reference.setup, instance -> marginPs + (instance < known ? borrowablePs(instance) : 0));
    hold.guard(reference.hold, instance -> 0);
    ports.guard(reference.ports, net -> marginPs);
  }

  /** Lowers the floors of the checks that are under them now to their present slacks. */
  public void acceptViolations() {
    refresh();
    Stream.of(setup, hold, ports).forEach(Slacks::acceptViolations);
  }

  public boolean keepsTiming() {
    refresh();
    return setup.keepsFloors() && hold.keepsFloors() && ports.keepsFloors();
  }

  /** The same as {@link #keepsTiming}, whatever becomes of hold. */
  public boolean keepsSetup() {
    refresh();
    return setup.keepsFloors() && ports.keepsFloors();
  }

  /** The worst setup slack at an instance's pins; infinite where it has no check. */
  public double setupSlack(int instance) {
    refresh();
    return setup.get(instance);
  }

  /** The worst hold slack at an instance's pins; infinite where it has no check. */
  public double holdSlack(int instance) {
    refresh();
    return hold.get(instance);
  }

  public double holdSlack(int instance, int pin) {
    refresh();
    return checks.slack(instance, pin, false);
  }

  /**
   * The time from a net's last change to the edge on which a clock pin with this source samples.
   */
  public double timeLeftPs(int net, ClockSource source, boolean samplesOnRise) {
    refresh();
    double periodPs = clocks.clocks().get(source.domain()).periodPs();
    boolean onRise = samplesOnRise != source.inverted();
    return Math.min(
        checks.timeLeft(net, true, periodPs, onRise),
        checks.timeLeft(net, false, periodPs, onRise));
  }

  /** The design's worst slacks. */
  public Report.Timing summary() {
    refresh();
    int instance = setup.worst();
    int port = ports.worst();
    double slack = Math.min(setup.get(instance), ports.get(port));
    double holdSlack = hold.get(hold.worst());
    Double holdOrNull = Double.isFinite(holdSlack) ? Double.valueOf(holdSlack) : null;
    if (!Double.isFinite(slack)) {
      return new Report.Timing(null, holdOrNull, null);
    }
    return new Report.Timing(
        slack,
        holdOrNull,
        slack == setup.get(instance) ? netlist.instanceName(instance) : netlist.netName(port));
  }

  /** A latch is checked where it closes; what arrives after it opens delays the paths behind it. */
  private double borrowablePs(int instance) {
    ClockSource source =
        netlist.isLive(instance) && netlist.cell(instance).kind() == Cell.Kind.LATCH
            ? clocks.sourceOf(instance)
            : null;
    return source == null ? 0 : clocks.clocks().get(source.domain()).periodPs() / 2;
  }

  private void refresh() {
    checks.late().grow();
    checks.early().grow();
    stale.drain(this::evaluate);
    while (!staleEnds.isEmpty()) {
      int instance = staleEnds.iterator().nextInt();
      staleEnds.remove(instance);
      boolean checked =
          netlist.isLive(instance) && (!topology.isLogic(instance) || clocks.isGate(instance));
      setup.set(instance, checked ? checks.slack(instance, true) : Double.POSITIVE_INFINITY);
      hold.set(instance, checked ? checks.slack(instance, false) : Double.POSITIVE_INFINITY);
    }
    if (!stalePorts.isEmpty()) {
      stalePorts.forEach(net -> ports.set(net, checks.portSlack(net)));
      stalePorts.clear();
    }
  }

  private void evaluate(int instance) {
    if (!topology.isLogic(instance) || clocks.isGate(instance)) {
      staleEnds.add(instance);
    }
    for (int net : netlist.outputNets(instance)) {
      boolean lateChanged = checks.late().evaluate(net);
      boolean earlyChanged = checks.early().evaluate(net);
      if (lateChanged || earlyChanged) {
        stale.addReaders(net);
        if (netlist.isSeenByPort(net)) {
          stalePorts.add(net);
        }
      }
    }
  }
}
