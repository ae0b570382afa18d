package org.tacet.engine.timing;

import java.util.List;
import java.util.stream.Stream;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.clocking.ClockNetwork;
import org.tacet.engine.clocking.ClockSource;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Senses;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;

/** The setup and hold slack at the ends of paths. A slack is infinite where nothing is checked. */
record Checks(
    Topology topology,
    ClockNetwork clocks,
    RoutedClocks routed,
    Arrivals late,
    Arrivals early,
    double gateLeadPs) {
  private static final Table NO_MARGIN = Table.constant(0);

  /** The worst setup or hold slack over an instance's pins. */
  double slack(int instance, boolean setup) {
    double slack = Double.POSITIVE_INFINITY;
    for (int pin : topology.netlist().cell(instance).inputs()) {
      slack = Math.min(slack, slack(instance, pin, setup));
    }
    return slack;
  }

  double slack(int instance, int pin, boolean setup) {
    double slack = Double.POSITIVE_INFINITY;
    Cell cell = topology.netlist().cell(instance);
    for (TimingArc arc :
        topology.isLogic(instance) ? gatingChecks(instance, pin) : cell.pin(pin).arcs()) {
      boolean onRise =
          arc.kind() == (setup ? TimingArc.Kind.SETUP_RISING : TimingArc.Kind.HOLD_RISING);
      if (onRise
          || arc.kind() == (setup ? TimingArc.Kind.SETUP_FALLING : TimingArc.Kind.HOLD_FALLING)) {
        double latencyPs = latencyPs(instance, arc.from(), onRise && !endsPulse(instance, setup));
        slack =
            Math.min(
                slack, slack(instance, pin, arc, onRise, setup) + (setup ? latencyPs : -latencyPs));
      }
    }
    return slack;
  }

  /** A pulsed latch holds until its enable falls, which the clock's rise brings about. */
  private boolean endsPulse(int instance, boolean setup) {
    Cell cell = topology.netlist().cell(instance);
    return !setup && cell.isPulsed() && !cell.storage().isEmpty();
  }

  private double latencyPs(int instance, int clockPin, boolean rising) {
    int terminal = topology.netlist().terminal(instance, clockPin);
    return !routed.reaches(terminal) && clocks.isGate(instance)
        ? -gateLeadPs * clocks.stages(instance)
        : routed.latencyPs(terminal, rising);
  }

  /** An output must settle by the next rising edge of the slowest clock. */
  double portSlack(int net) {
    double periodPs =
        clocks.clocks().stream()
            .mapToDouble(Clock::periodPs)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return Math.min(timeLeft(net, true, periodPs, true), timeLeft(net, false, periodPs, true));
  }

  /** From a net's last rise, or fall, to the next rising, or falling, edge of a clock. */
  double timeLeft(int net, boolean rising, double periodPs, boolean capturedOnRise) {
    return Math.min(
        periodPs - late.time(net, capturedOnRise, rising),
        periodPs / 2 - late.time(net, !capturedOnRise, rising));
  }

  private double slack(int instance, int pin, TimingArc arc, boolean onRise, boolean setup) {
    Netlist netlist = topology.netlist();
    int net = netlist.net(instance, pin);
    ClockSource source = clocks.source(netlist.net(instance, arc.from()));
    if (net == Netlist.NONE || source == null) {
      return Double.POSITIVE_INFINITY;
    }
    boolean capturedOnRise = onRise != source.inverted();
    double periodPs = clocks.clocks().get(source.domain()).periodPs();
    double clockSlewPs =
        routed.slewPs(
            netlist.terminal(instance, arc.from()), onRise && !endsPulse(instance, setup));
    double wirePs = (setup ? late : early).loads().wires().delayPs(netlist.terminal(instance, pin));
    double slack = Double.POSITIVE_INFINITY;
    for (int edge = 0; edge < 2; edge++) {
      boolean rising = edge == 0;
      Table margin = arc.value(rising);
      if (margin != null && setup) {
        slack =
            Math.min(
                slack,
                timeLeft(net, rising, periodPs, capturedOnRise)
                    - wirePs
                    - margin.at(clockSlewPs, late.slew(net, rising)));
      } else if (margin != null) {
        double steadyPs =
            Math.min(
                early.time(net, capturedOnRise, rising),
                periodPs / 2 + early.time(net, !capturedOnRise, rising));
        slack =
            Math.min(slack, steadyPs + wirePs - margin.at(clockSlewPs, early.slew(net, rising)));
      }
    }
    return slack;
  }

  /**
   * The enable of an AND or an OR in a clock path may change only while the clock decides the
   * output.
   */
  private List<TimingArc> gatingChecks(int instance, int pin) {
    int clock = clocks.entryPin(instance);
    Cell cell = topology.netlist().cell(instance);
    if (clock < 0 || pin == clock || cell.inputs().length > Senses.MOST_INPUTS) {
      return List.of();
    }
    long whileLow =
        Senses.truthTable(cell, cell.function(cell.outputs()[0]).assuming(clock, false));
    boolean andLike = whileLow == 0 || whileLow == -1L;
    return Stream.of(
            andLike ? TimingArc.Kind.SETUP_RISING : TimingArc.Kind.SETUP_FALLING,
            andLike ? TimingArc.Kind.HOLD_FALLING : TimingArc.Kind.HOLD_RISING)
        .map(
            kind ->
                new TimingArc(
                    clock, kind, TimingArc.Sense.NON_UNATE, NO_MARGIN, NO_MARGIN, null, null))
        .toList();
  }
}
