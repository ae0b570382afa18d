package org.tacet.engine.gating;

import java.util.Arrays;
import java.util.BitSet;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.activity.Waves;
import org.tacet.engine.grouping.GroupCosts;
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
  private final int[] edgeSteps;
  private final GroupCosts formula;
  private final double literalToggleUw;
  private final double literalLeakageUw;

  GateCosts(LiveDesign design, CellMenu menu, Branch branch, GateCells cells, DomainRules rules) {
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
    double shutUw = gateUw(design, cells, gateClock, shut);
    double openUw = gateUw(design, cells, gateClock, waves.net(Netlist.ONE));
    double toggleUw =
        Math.max(0, gateUw(design, cells, gateClock, alternating) - (shutUw + openUw) / 2)
            / tickCount;
    literalToggleUw = design.power().microwatts(menu.typicalEnergyFj());
    literalLeakageUw = menu.xorLeakageUw() / 3;
    edgeSteps = BitSet.valueOf(ticks).stream().toArray();
    double volts = cells.smallest().figures().volts();
    double wireUwPerUm =
        design
            .power()
            .microwatts(tickCount * design.environment().clockLayer().ffPerUm() * volts * volts);
    formula =
        new GroupCosts(
            tickCount,
            shutUw,
            openUw,
            toggleUw + literalToggleUw,
            wireUwPerUm,
            rules.maxFanout(),
            rules.limits().group(),
            rules.maxDistanceUm());
  }

  /** The steps in which the branch's registers sample. */
  long[] ticks() {
    return ticks;
  }

  /** The share of the clock edges at which a wave is true. */
  double share(long[] holds) {
    return Bits.countBoth(holds, ticks) / (double) tickCount;
  }

  GroupCosts formula() {
    return formula;
  }

  /** A wave's value at each of the branch's clock edges. */
  long[] atEdges(long[] wave) {
    long[] bits = new long[Bits.wordsFor(tickCount)];
    for (int edge = 0; edge < edgeSteps.length; edge++) {
      bits[edge >> 6] |= (wave[edgeSteps[edge] >> 6] >>> edgeSteps[edge] & 1) << edge;
    }
    return bits;
  }

  /** One input of a small cell. */
  double inputUw(long[] wave) {
    return literalToggleUw * Bits.toggles(wave, waves.steps()) + literalLeakageUw;
  }

  /** The logic that takes in a cube. */
  double logicUw(Cube cube) {
    return cube.literals()
        .intStream()
        .mapToDouble(literal -> inputUw(waves.net(Repeaters.net(literal))))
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
