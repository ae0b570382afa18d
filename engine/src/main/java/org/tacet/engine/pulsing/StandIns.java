package org.tacet.engine.pulsing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.circuit.Drive;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.library.InternalEnergy;
import org.tacet.engine.library.Pin;
import org.tacet.engine.library.Table;
import org.tacet.engine.library.TimingArc;
import org.tacet.engine.logic.Expr;

/**
 * Cells of the same names and pins as a latch and its pulsers, by which the analyses see what the
 * two do together: the pulser passes a clock, and the latch stores on its rise.
 */
final class StandIns {
  private StandIns() {}

  /** A buffer, or with an enable a clock gate. */
  static Cell pulser(Cell cell, int clock, int enable, Drive rise, double maxLoadFf) {
    int output = cell.outputs()[0];
    Pin pin = cell.pin(output);
    List<Pin> pins = new ArrayList<>(cell.pins());
    TimingArc arc =
        new TimingArc(
            clock,
            TimingArc.Kind.COMBINATIONAL,
            TimingArc.Sense.POSITIVE,
            rise.delay(),
            rise.delay(),
            rise.slew(),
            rise.slew());
    pins.set(
        output,
        changed(
            pin,
            maxLoadFf,
            enable < 0 ? Expr.variable(clock) : null,
            List.of(arc),
            pin.energies()));
    ClockGate gate =
        enable < 0
            ? null
            : new ClockGate(clock, enable, -1, output, true, Expr.variable(enable), false);
    return new Cell(
            cell.name(),
            gate == null ? Cell.Kind.LOGIC : Cell.Kind.CLOCK_GATE,
            cell.figures(),
            pins,
            List.of(),
            gate,
            cell.place())
        .pulsed();
  }

  /**
   * A flip-flop with the latch's tables. It borrows no time: its data must be there when it opens.
   */
  static Cell latch(Cell latch, double narrowestPs) {
    int clock = latch.clockPin();
    int data = latch.dataPins()[0];
    List<Pin> pins = new ArrayList<>();
    for (int index = 0; index < latch.pins().size(); index++) {
      Pin pin = latch.pin(index);
      List<InternalEnergy> energies = new ArrayList<>();
      boolean hasClockEnergy = pin.energies().stream().anyMatch(energy -> energy.cause() == clock);
      for (InternalEnergy energy : pin.energies()) {
        Expr when = energy.when();
        if (index == data) {
          // Data changes between pulses.
          energies.add(
              new InternalEnergy(
                  energy.cause(),
                  when.assuming(clock, false),
                  energy.supply(),
                  energy.rise(),
                  energy.fall()));
        } else if (index == clock) {
          // When the pulse ends, the data is still what has just been stored.
          Expr closing =
              when.substitute(
                  signal -> Expr.variable(signal == data ? latch.stateSignal(0) : signal));
          energies.add(
              new InternalEnergy(energy.cause(), when, energy.supply(), energy.rise(), null));
          energies.add(
              new InternalEnergy(energy.cause(), closing, energy.supply(), null, energy.fall()));
        } else if (energy.cause() != data || !hasClockEnergy) {
          energies.add(energy);
        }
      }
      pins.add(
          changed(
              pin,
              pin.maxLoadFf(),
              pin.function(),
              pin.arcs().stream().flatMap(arc -> checks(arc, narrowestPs)).toList(),
              energies));
    }
    return new Cell(
            latch.name(),
            Cell.Kind.FLIP_FLOP,
            latch.figures(),
            pins,
            latch.storage(),
            null,
            latch.place())
        .pulsed();
  }

  private static Stream<TimingArc> checks(TimingArc arc, double narrowestPs) {
    Table rise = arc.rise();
    Table fall = arc.fall();
    return switch (arc.kind()) {
      case HOLD_FALLING ->
          Stream.of(
              check(arc, TimingArc.Kind.HOLD_RISING, rise, fall),
              check(arc, TimingArc.Kind.SETUP_RISING, Table.constant(0), Table.constant(0)));
      case SETUP_FALLING ->
          Stream.of(
              check(
                  arc,
                  TimingArc.Kind.SETUP_RISING,
                  rise == null ? null : rise.plus(-narrowestPs),
                  fall == null ? null : fall.plus(-narrowestPs)));
      default -> Stream.of(arc);
    };
  }

  private static TimingArc check(
      TimingArc arc, TimingArc.Kind kind, @Nullable Table rise, @Nullable Table fall) {
    return new TimingArc(arc.from(), kind, arc.sense(), rise, fall, null, null);
  }

  private static Pin changed(
      Pin pin,
      double maxLoadFf,
      @Nullable Expr function,
      List<TimingArc> arcs,
      List<InternalEnergy> energies) {
    return new Pin(
        pin.name(),
        pin.bus(),
        pin.direction(),
        pin.capacitanceFf(),
        pin.riseCapacitanceFf(),
        pin.fallCapacitanceFf(),
        maxLoadFf,
        function,
        pin.isClock(),
        arcs,
        energies);
  }
}
