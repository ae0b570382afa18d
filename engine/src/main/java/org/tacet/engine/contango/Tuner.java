package org.tacet.engine.contango;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tacet.engine.analog.Devices;
import org.tacet.engine.analog.InverterModel;
import org.tacet.engine.analog.Ngspice;
import org.tacet.engine.contango.Evaluator.Measured;
import org.tacet.engine.format.ispd.Solution;

/** Tunes one tree. Every step is simulated, and undone unless it lowers the {@link Cost}. */
final class Tuner {
  /** Of each round of sizing, in ticks. */
  private static final double[] SOFTNESS = {8, 4, 2, 1, 1, 0.5, 0.5, 0.3, 0.3};

  /** Inverters below this size are made whole first, so that larger ones can make up for it. */
  private static final double SMALL = 8;

  /** The nodes that a round's evaluations of the model may visit, and a study's simulations. */
  private static final int ROUND_WORK = 4_000_000;

  private static final int STUDY_WORK = 20_000;
  private static final int POLISHES = 4;
  private static final int MOST_CONFIRMATIONS = 4;

  /** How often {@link #tune} calls the pulse. */
  static final int STEPS = SOFTNESS.length + WireTuning.Step.values().length + POLISHES;

  private final Tree tree;
  private final Evaluator evaluator;
  private final StageFormula[] formulas;
  private final TreeModel model;
  private final Sizing sizing;
  private final Runnable pulse;
  private final int evaluations;
  private final Random random = new Random(1);
  private Measured best;

  /** Takes something to call between steps, which may cancel. */
  Tuner(Tree tree, List<InverterModel> models, Runnable pulse) {
    this.tree = tree;
    this.pulse = pulse;
    evaluator = new Evaluator(tree, models);
    best = evaluator.simulate(tree.first);
    formulas =
        Stream.generate(StageFormula::new)
            .limit(best.timing().corners())
            .toArray(StageFormula[]::new);
    model = new TreeModel(tree, formulas);
    sizing = new Sizing(model);
    evaluations = Math.max(30, Math.min(250, ROUND_WORK / tree.size));
  }

  Measured best() {
    return best;
  }

  Solution solution() {
    return new DrawnTree(tree, best.tuning()).solution();
  }

  void tune() {
    Measured inserted = best;
    // Sizing leaves some skew that only the wires take away, so the two are judged together.
    best = slideAndSize();
    tuneWires();
    polish(POLISHES);
    best = best.cost() < inserted.cost() ? best : inserted;
  }

  private Measured slideAndSize() {
    Measured anchor = best;
    Tuning tuning = best.tuning();
    for (int round = 0; round < SOFTNESS.length; round++) {
      pulse.run();
      if (round % 3 == 0) {
        study(anchor, round == 0);
      }
      model.anchor(anchor.tuning(), anchor.timing());
      boolean last = round >= SOFTNESS.length - 2;
      tuning = last ? Sizing.rounded(model, tuning, SMALL) : tuning;
      tuning = sizing.improve(tuning, last ? SMALL : 1, SOFTNESS[round], 0, evaluations);
      if (tree.size < STUDY_WORK || round % 3 == 2) {
        anchor = evaluator.simulate(Sizing.rounded(model, tuning, Double.POSITIVE_INFINITY));
      }
    }
    return anchor;
  }

  /** Fits the formulas to simulations of the tree, shaken about so that they see some variety. */
  private void study(Measured centre, boolean first) {
    model.learn(centre.tuning(), centre.timing());
    for (int left = Math.max(first ? 1 : 0, Math.min(30, STUDY_WORK / 4 / tree.size));
        left > 0;
        left--) {
      Tuning shaken = centre.tuning().copy();
      for (int node : tree.buffers) {
        shaken.sizes()[node] =
            Math.max(
                1, Math.rint(shaken.sizes()[node] * StrictMath.exp(random.nextDouble() - 0.5)));
        if (random.nextInt(4) == 0) {
          shaken.thinness()[node] = random.nextDouble();
        } else if (random.nextInt(8) == 0) {
          shaken.snakes()[node] += random.nextDouble() * tree.parts.longestSnake(0) / 2;
        }
      }
      model.learn(shaken, evaluator.simulate(shaken).timing());
    }
    Arrays.stream(formulas).forEach(StageFormula::fit);
  }

  private void tuneWires() {
    WireTuning wires = new WireTuning(model);
    for (WireTuning.Step step : WireTuning.Step.values()) {
      attempt(tuning -> wires.apply(step, tuning));
    }
  }

  /** Small moves down the gradient, with whole inverters; more cautious after each failure. */
  private void polish(int rounds) {
    double caution = 0.003;
    for (int round = 0; round < rounds; round++) {
      double now = caution;
      double softness = Math.max(0.1, best.score().skew() / tree.parts.tick() / 30);
      caution *=
          attempt(
                  tuning ->
                      sizing.improve(tuning, Double.POSITIVE_INFINITY, softness, now, evaluations))
              ? 2
              : 10;
    }
  }

  private boolean attempt(UnaryOperator<Tuning> step) {
    pulse.run();
    model.anchor(best.tuning(), best.timing());
    Tuning tuning = step.apply(best.tuning());
    if (Arrays.equals(tuning.snakes(), best.tuning().snakes())
        && Arrays.equals(tuning.thinness(), best.tuning().thinness())
        && Arrays.equals(tuning.offsets(), best.tuning().offsets())) {
      return false;
    }
    Measured tried = evaluator.simulate(tuning);
    boolean better = tried.cost() < best.cost();
    best = better ? tried : best;
    return better;
  }

  /**
   * Confirms the tree with ngspice and tunes away what the solver had wrong, for as long as ngspice
   * agrees that this helps. The best tree is then one that ngspice has measured.
   *
   * @throws IOException if ngspice fails on the first tree, which leaves it as it was
   */
  void close(Ngspice ngspice, Devices devices, int affordable) throws IOException {
    Measured confirmed = evaluator.confirm(best.tuning(), ngspice, devices);
    best = confirmed;
    for (int run = 1; run < Math.min(affordable, MOST_CONFIRMATIONS); run++) {
      double before = best.cost();
      tuneWires();
      polish(POLISHES);
      if (before - best.cost() < tree.parts.tick() / 20) {
        break;
      }
      try {
        best = evaluator.confirm(best.tuning(), ngspice, devices);
      } catch (IOException e) {
        break; // The tree that ngspice has confirmed stands.
      }
      confirmed = best.cost() < confirmed.cost() ? best : confirmed;
    }
    best = confirmed;
  }
}
