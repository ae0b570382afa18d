package org.tacet.engine.timing;

import java.util.Arrays;
import org.tacet.engine.circuit.Loads;
import org.tacet.engine.clocking.ClockNetwork;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Port;
import org.tacet.engine.netlist.Topology;

/**
 * When each net switches at the latest, or at the earliest, and with what slew. Times count from
 * the clock edge that launched the signal, so each net has one for either edge of the clock.
 */
final class Arrivals {
  private static final int SLEWS = 4;
  private static final int STRIDE = 6;

  /** A change smaller than this is not passed on. */
  private static final double TOLERANCE_PS = 0.005;

  private final Topology topology;
  private final Netlist netlist;
  private final ClockNetwork clocks;
  private final RoutedClocks routed;
  private final Loads loads;
  private final boolean latest;
  private final double never;
  private final double[] scratch = new double[STRIDE];
  private double[] values = new double[0];

  Arrivals(
      Topology topology, ClockNetwork clocks, RoutedClocks routed, Loads loads, boolean latest) {
    this.routed = routed;
    this.topology = topology;
    this.netlist = topology.netlist();
    this.clocks = clocks;
    this.loads = loads;
    this.latest = latest;
    never = latest ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    grow();
    // Inputs come with the rising edge. How soon after it is not known, so they have no hold check.
    for (Port port : netlist.ports()) {
      if (latest && netlist.isDrivenByPort(port.net()) && !clocks.isClockNet(port.net())) {
        values[STRIDE * port.net() + slot(true, true)] = 0;
        values[STRIDE * port.net() + slot(true, false)] = 0;
      }
    }
  }

  Loads loads() {
    return loads;
  }

  /** Makes room for added nets. */
  void grow() {
    int old = values.length;
    if (old < STRIDE * netlist.netCount()) {
      values = Arrays.copyOf(values, STRIDE * (netlist.netCount() + netlist.netCount() / 8));
      for (int at = old; at < values.length; at += STRIDE) {
        Arrays.fill(values, at, at + SLEWS, never);
      }
    }
  }

  /** Infinite where no signal from that clock edge comes. */
  double time(int net, boolean launchedOnRise, boolean rising) {
    return values[STRIDE * net + slot(launchedOnRise, rising)];
  }

  double slew(int net, boolean rising) {
    return values[STRIDE * net + SLEWS + (rising ? 0 : 1)];
  }

  /** Works out a net again from all its drivers, and returns whether it changed. */
  boolean evaluate(int net) {
    if (net <= Netlist.ONE || netlist.isDrivenByPort(net)) {
      return false;
    }
    Arrays.fill(scratch, never);
    int only = netlist.driver(net);
    for (int terminal : only != Netlist.NONE ? new int[] {only} : netlist.terminals(net)) {
      for (TimingArc arc : netlist.pinOf(terminal).arcs()) {
        follow(netlist.instanceOf(terminal), arc, net);
      }
    }
    boolean changed = false;
    for (int k = 0; k < STRIDE; k++) {
      scratch[k] = k >= SLEWS && scratch[k] == never ? 0 : scratch[k];
      changed |= Math.abs(scratch[k] - values[STRIDE * net + k]) > TOLERANCE_PS;
    }
    if (changed) {
      System.arraycopy(scratch, 0, values, STRIDE * net, STRIDE);
    }
    return changed;
  }

  private void follow(int instance, TimingArc arc, int output) {
    int input = netlist.net(instance, arc.from());
    if (input == Netlist.NONE) {
      return;
    }
    if (arc.kind() == TimingArc.Kind.RISING_EDGE || arc.kind() == TimingArc.Kind.FALLING_EDGE) {
      ClockSource source = clocks.source(input);
      if (source != null) {
        launch(
            netlist.terminal(instance, arc.from()),
            arc,
            output,
            (arc.kind() == TimingArc.Kind.RISING_EDGE) != source.inverted());
      }
    } else if (arc.kind() == TimingArc.Kind.COMBINATIONAL
        && topology.isLogic(instance)
        && !clocks.isClockNet(output)) {
      double wirePs = loads.wires().delayPs(netlist.terminal(instance, arc.from()));
      for (int edge = 0; edge < 2; edge++) {
        boolean rising = edge == 0;
        if (arc.sense() != TimingArc.Sense.NEGATIVE) {
          propagate(arc, input, rising, output, rising, wirePs);
        }
        if (arc.sense() != TimingArc.Sense.POSITIVE) {
          propagate(arc, input, !rising, output, rising, wirePs);
        }
      }
    }
  }

  private void launch(int clockPin, TimingArc arc, int output, boolean onRise) {
    boolean pinRises = arc.kind() == TimingArc.Kind.RISING_EDGE;
    double latencyPs = routed.latencyPs(clockPin, pinRises);
    double slewPs = routed.slewPs(clockPin, pinRises);
    for (int edge = 0; edge < 2; edge++) {
      boolean rising = edge == 0;
      Table delay = arc.value(rising);
      if (delay != null) {
        merge(slot(onRise, rising), latencyPs + delay.at(slewPs, loads.ff(output, rising)));
        mergeSlew(arc, rising, slewPs, loads.ff(output, rising));
      }
    }
  }

  private void propagate(
      TimingArc arc, int input, boolean inputRising, int output, boolean rising, double wirePs) {
    Table table = arc.value(rising);
    double fromRise = time(input, true, inputRising);
    double fromFall = time(input, false, inputRising);
    if (table != null && (fromRise != never || fromFall != never)) {
      double loadFf = loads.ff(output, rising);
      double delay = wirePs + table.at(slew(input, inputRising), loadFf);
      merge(slot(true, rising), fromRise + delay);
      merge(slot(false, rising), fromFall + delay);
      mergeSlew(arc, rising, slew(input, inputRising), loadFf);
    }
  }

  private void mergeSlew(TimingArc arc, boolean rising, double inputSlew, double loadFf) {
    Table table = arc.slew(rising);
    if (table != null) {
      merge(SLEWS + (rising ? 0 : 1), Math.max(0, table.at(inputSlew, loadFf)));
    }
  }

  private void merge(int slot, double value) {
    scratch[slot] = latest ? Math.max(scratch[slot], value) : Math.min(scratch[slot], value);
  }

  private static int slot(boolean launchedOnRise, boolean rising) {
    return (launchedOnRise ? 0 : 2) + (rising ? 0 : 1);
  }
}
