package org.tacet.engine.gating;

import java.util.Arrays;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.library.Cell;
import org.tacet.engine.library.ClockGate;
import org.tacet.engine.logic.Expr;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Repeaters;
import org.tacet.engine.synthesis.CellMenu;
import org.tacet.engine.trial.LiveDesign;

/**
 * A quick estimate of what a gate costs, for choosing among thousands of conditions. It is fitted
 * to the power model, which has the last word on each gate that is built.
 */
final class GateCosts {
  private final Waves waves;
  private final long[] ticks;
  private final int tickCount;
  private final double shutUw;
  private final double openUw;
  private final double toggleUw;
  private final double literalToggleUw;
  private final int maxFanout;

  GateCosts(LiveDesign design, CellMenu menu, Branch branch, GateCells cells, int maxFanout) {
    this.maxFanout = maxFanout;
    waves = design.waves();
    long[] clock = waves.net(branch.clockNet());
    ticks = Bits.beforeEdges(clock, waves.steps(), branch.onRise());
    tickCount = Math.max(1, Bits.count(ticks));
    Expr pulses =
        branch.onRise() == cells.smallest().activeOnRise()
            ? Expr.variable(branch.clockNet())
            : Expr.variable(branch.clockNet()).not();
    long[] gateClock = waves.condition(pulses);
    long[] shut = waves.net(Netlist.ZERO);
    long[] alternating = new long[waves.words()];
    for (int step = 0, seen = 0; step < waves.steps(); step++) {
      if (seen % 2 == 1) {
        Bits.set(alternating, step);
      }
      seen += Bits.get(ticks, step) ? 1 : 0;
    }
    shutUw = gateUw(design, cells, gateClock, shut);
    openUw = gateUw(design, cells, gateClock, waves.net(Netlist.ONE));
    toggleUw =
        Math.max(0, gateUw(design, cells, gateClock, alternating) - (shutUw + openUw) / 2)
            / tickCount;
    literalToggleUw = design.power().microwatts(menu.typicalEnergyFj());
  }

  /** The steps in which the branch's registers sample. */
  long[] ticks() {
    return ticks;
  }

  /** The share of the clock edges that a condition stops. */
  double share(long[] holds) {
    return Bits.countBoth(holds, ticks) / (double) tickCount;
  }

  /** The gates for some registers, which stop their clock when a wave is true. */
  double gatesUw(long[] holds, double share, int registers) {
    double one =
        shutUw * share + openUw * (1 - share) + toggleUw * Bits.toggles(holds, waves.steps());
    return one * ((registers - 1) / maxFanout + 1);
  }

  /** The logic that takes in a cube. */
  double logicUw(Cube cube) {
    return cube.literals()
        .intStream()
        .mapToDouble(
            literal ->
                literalToggleUw
                    * (Bits.toggles(waves.net(Repeaters.net(literal)), waves.steps())
                        + tickCount / 200.0))
        .sum();
  }

  private double gateUw(LiveDesign design, GateCells cells, long[] clock, long[] enable) {
    Cell cell = cells.smallest();
    ClockGate roles = cell.clockGate();
    long[][] signals = new long[cell.signalCount()][];
    Arrays.fill(signals, waves.net(Netlist.ZERO));
    signals[roles.clock()] = clock;
    signals[roles.enable()] = enable;
    long[] held = new long[clock.length];
    Arrays.setAll(held, word -> Bits.previous(enable, word));
    signals[roles.output()] =
        roles.rising()
            ? Bits.and(clock, held)
            : Bits.evaluate(
                Expr.variable(0).or(Expr.variable(1).not()),
                k -> k == 0 ? clock : held,
                clock.length);
    return design.power().imaginedUw(cell, signals, design.environment().wireLoadFf(), 0);
  }
}
