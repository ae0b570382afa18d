package org.tacet.engine.contango;

import org.tacet.engine.embedding.UnitWire;

/**
 * Spends {@link Slacks} on the wires, from the top down. What a wire cannot take, because of its
 * length, the slew or the capacitance, passes to the wires below it.
 */
final class WireTuning {
  /** The share of a slack that one pass spends, since a change also delays the wires beside it. */
  private static final double DAMPING = 0.7;

  private static final double SLEW_PER_DELAY = 2.5;
  private static final int PASSES = 6;

  /** The steps, from the widest range to the finest. */
  enum Step {
    /** Takes snakes and thin wire off the way to late sinks. */
    SPEEDING_UP,
    SIZING,
    SNAKING,
    /** Snakes only the wires to sinks, where the effect is surest. */
    BOTTOM_LEVEL
  }

  private final TreeModel model;
  private final Tree tree;
  private final UnitWire wide;
  private final UnitWire thin;
  private double spareCapacitance;

  WireTuning(TreeModel model) {
    this.model = model;
    tree = model.tree;
    wide = tree.parts.wire(tree.parts.wide());
    thin = tree.parts.wire(tree.parts.thin());
  }

  /** Repeats a step while the model says that it helps; gives the start itself if it never does. */
  Tuning apply(Step step, Tuning start) {
    Tuning best = start;
    Timing timing = model.predict(start);
    Slacks slacks = Slacks.of(tree, timing);
    for (int pass = 0; pass < PASSES; pass++) {
      Tuning next = pass(step, best, slacks, timing.slowestInStage(tree, false));
      timing = model.predict(next);
      Slacks left = Slacks.of(tree, timing);
      if (!(left.widest(tree) < 0.97 * slacks.widest(tree))) {
        break;
      }
      best = next;
      slacks = left;
    }
    return best;
  }

  private Tuning pass(Step step, Tuning before, Slacks slacks, double[] slews) {
    Tuning tuning = before.copy();
    spareCapacitance =
        0.999 * tree.parts.contest().capacitanceLimit().value() - model.loading.capacitance;
    double[] slack = step == Step.SPEEDING_UP ? slacks.speedUp() : slacks.slowDown();
    double[] spent = new double[tree.size];
    for (int node = 1; node < tree.size; node++) {
      double above = spent[tree.parent[node]];
      double wanted = DAMPING * (slack[node] - slack[0]) - above;
      if (step != Step.SPEEDING_UP) {
        double room = (Cost.SLEW_AIM * tree.parts.slew() - slews[node]) / SLEW_PER_DELAY;
        wanted = Math.min(wanted, room - (above - spent[tree.driver[node]]));
      }
      spent[node] = above;
      if (wanted > tree.parts.tick() / 100) {
        double was = delay(node, tuning);
        switch (step) {
          case SPEEDING_UP -> speedUp(node, tuning, was - wanted);
          case SIZING -> resize(node, tuning, was + wanted);
          case SNAKING -> snake(node, tuning, was + wanted);
          case BOTTOM_LEVEL -> snake(node, tuning, tree.sink[node] >= 0 ? was + wanted : was);
        }
        spent[node] += Math.abs(delay(node, tuning) - was);
      }
    }
    return tuning;
  }

  /** The wire's own delay, and what its capacitance adds to its driver's. */
  private double delay(int node, Tuning tuning) {
    double thinLength = tree.length(node, tuning) * tuning.thinness()[node];
    double wideLength = tree.length(node, tuning) - thinLength;
    double load = model.loading.load[node];
    double driver = Parts.PS * tree.parts.ohms() / tuning.sizes()[tree.driver[node]];
    return thin.delay(thinLength, load)
        + wide.delay(wideLength, load + thin.capacitance() * thinLength)
        + driver * (thin.capacitance() * thinLength + wide.capacitance() * wideLength);
  }

  private void speedUp(int node, Tuning tuning, double target) {
    approach(node, tuning, tuning.snakes(), 0, target);
    approach(node, tuning, tuning.thinness(), 0, target);
  }

  private void resize(int node, Tuning tuning, double target) {
    approach(node, tuning, tuning.thinness(), 1, target);
  }

  private void snake(int node, Tuning tuning, double target) {
    double dearest = Math.max(wide.capacitance(), thin.capacitance());
    double was = tuning.snakes()[node];
    double most = Math.min(tree.parts.longestSnake(was) - was, spareCapacitance / dearest);
    if (most > 0) {
      approach(node, tuning, tuning.snakes(), was + most, target);
      spareCapacitance -= (tuning.snakes()[node] - was) * dearest;
    }
  }

  /** Moves one value towards a bound, by bisection, as far as that brings the delay to a target. */
  private void approach(int node, Tuning tuning, double[] values, double bound, double target) {
    double near = values[node];
    double far = bound;
    double gap = target - delay(node, tuning);
    values[node] = far;
    double left = (target - delay(node, tuning)) / gap;
    if (!(left < 0)) {
      values[node] = left < 1 ? far : near;
      return;
    }
    for (int k = 0; k < 16; k++) {
      values[node] = (near + far) / 2;
      boolean tooFar = (target - delay(node, tuning)) / gap < 0;
      near = tooFar ? near : values[node];
      far = tooFar ? values[node] : far;
    }
    values[node] = near;
  }
}
