package org.tacet.engine.sequential;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.Storage;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/**
 * Rough savings and costs in microwatts, for choosing what to try. Simulation has the last word.
 */
final class Estimates {
  /**
   * A skipped change of a register is often made up for later; this much of it is taken as saved.
   */
  private static final double SAVED_SHARE = 0.8;

  private static final int CELLS_IN_A_REGISTER = 3;

  private final Subject subject;
  private final LiveDesign design;
  private final Waves waves;
  private final double toggleUw;
  private final Int2ObjectMap<Figures> figures = new Int2ObjectOpenHashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Figures(double tickUw, double changeUw, long[] changes) {}

  Estimates(Subject subject, CellMenu menu) {
    this.subject = subject;
    design = subject.design;
    waves = design.waves();
    toggleUw = design.power().microwatts(menu.typicalEnergyFj());
  }

  /** What a register's clock pin saves if it stops in some steps. */
  double clockUw(int register, long[] stop) {
    return figures(register).tickUw() * Bits.countBoth(subject.ticks(register), stop);
  }

  /** What it and its readers save by changing less. */
  double dataUw(int register, long[] stop) {
    return figures(register).changeUw() * Bits.countBoth(figures(register).changes(), stop);
  }

  /** A change with another condition. */
  Change with(Change change, Expr stop) {
    long[] old = waves.condition(change.stop());
    long[] wave = waves.condition(stop);
    double dataUw =
        change.registers().intStream().mapToDouble(register -> dataUw(register, wave)).sum();
    double lostUw =
        change
            .registers()
            .intStream()
            .mapToDouble(register -> clockUw(register, old) - clockUw(register, wave))
            .sum();
    double gainUw =
        change.gainUw()
            - lostUw
            + dataUw
            - change.dataUw()
            + logicUw(change.stop())
            - logicUw(stop);
    return new Change(
        change.gates(), change.registers(), stop, null, change.reasons(), gainUw, dataUw, null);
  }

  /** The logic that takes in a condition's nets. */
  double logicUw(Expr condition) {
    return Arrays.stream(condition.variables())
        .mapToDouble(
            net -> toggleUw * (Bits.toggles(waves.net(net), waves.steps()) + waves.steps() / 400.0))
        .sum();
  }

  /**
   * A gate or a flip-flop on a clock net, with its other pins at rest, and no set or reset active.
   */
  double clockedUw(Cell cell, int clockNet) {
    long[][] signals = new long[cell.signalCount()][];
    Arrays.fill(signals, waves.net(Netlist.ZERO));
    for (Storage bit : cell.storage()) {
      if (bit.clear().or(bit.preset()).not() instanceof Expr.Variable activeLow) {
        signals[activeLow.index()] = waves.net(Netlist.ONE);
      }
    }
    signals[cell.clockPin()] = waves.net(clockNet);
    return design.power().imaginedUw(cell, signals, design.environment().wireLoadFf(), 0);
  }

  private Figures figures(int register) {
    return figures.computeIfAbsent(
        register,
        unused -> {
          long[] ticks = subject.ticks(register);
          int readers =
              Arrays.stream(subject.netlist.outputNets(register))
                  .map(net -> subject.netlist.terminalCount(net) - 1)
                  .sum();
          return new Figures(
              design.power().clockPinUw(register, design.environment().wireLoadFf())
                  / Math.max(1, Bits.count(ticks)),
              SAVED_SHARE * toggleUw * (CELLS_IN_A_REGISTER + readers),
              Bits.and(ticks, waves.changes(register)));
        });
  }
}
