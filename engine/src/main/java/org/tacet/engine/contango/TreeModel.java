package org.tacet.engine.contango;

import static org.tacet.engine.contango.StageFormula.EFFORT;
import static org.tacet.engine.contango.StageFormula.ELMORE;
import static org.tacet.engine.contango.StageFormula.GATE;
import static org.tacet.engine.contango.StageFormula.SHIELDING;
import static org.tacet.engine.contango.StageFormula.SLEW;
import static org.tacet.engine.contango.StageFormula.SLEW_SCALE;
import static org.tacet.engine.contango.StageFormula.TIMES;

import java.util.Arrays;

/**
 * A tree's timing by {@link StageFormula}: a hundred times quicker than simulation, and with a
 * gradient. Anchored to a simulation, it is exact for that tuning and close for those near it.
 */
final class TreeModel {
  final Tree tree;
  final Loading loading;
  private final StageFormula[] formulas;
  private final Timing timing;

  /** What each stage's formula is short of. */
  private final Timing corrections;

  private final double[] efforts;
  private final double[] shieldings;
  private final double[] byEffort;
  private final double[] byShielding;
  private final double[] byElmore;
  private final double[] times = new double[TIMES];
  private final double[] result = new double[TIMES];

  /** Takes a formula for each corner, which is for stages whose output has that corner's edge. */
  TreeModel(Tree tree, StageFormula[] formulas) {
    this.tree = tree;
    this.formulas = formulas;
    loading = new Loading(tree);
    timing = Timing.blank(tree);
    corrections = Timing.blank(tree);
    efforts = new double[tree.size];
    shieldings = new double[tree.size];
    byEffort = new double[tree.size];
    byShielding = new double[tree.size];
    byElmore = new double[tree.size];
    times[GATE] = 2 * tree.parts.gateDelay();
  }

  private void load(Tuning tuning) {
    loading.update(tuning);
    for (int node = 0; node < tree.size; node++) {
      if (tree.drives(node)) {
        efforts[node] = loading.effort(node, tuning);
        shieldings[node] = loading.shielding(node);
      }
    }
  }

  /** Fills in the times of the stage that ends at a receiver, and gives its formula. */
  private StageFormula stage(int corner, int receiver, Timing known) {
    int driver = tree.driver[receiver];
    times[SLEW] = SLEW_SCALE * Math.max(0, known.slews()[corner][driver]);
    times[EFFORT] = efforts[driver];
    times[SHIELDING] = shieldings[driver];
    times[ELMORE] = loading.elmore[receiver];
    // A supply's two edges are neighbours.
    return formulas[tree.isInverted(receiver) ? corner ^ 1 : corner];
  }

  private double delay(int corner, int receiver, Timing known) {
    return known.arrivals()[corner][receiver] - known.arrivals()[corner][tree.driver[receiver]];
  }

  /** Adds a simulation to the formulas' samples. */
  void learn(Tuning tuning, Timing simulated) {
    load(tuning);
    for (int corner = 0; corner < timing.corners(); corner++) {
      for (int receiver : tree.receivers) {
        StageFormula formula = stage(corner, receiver, simulated);
        double delay = delay(corner, receiver, simulated);
        double slew = simulated.slews()[corner][receiver];
        if (Double.isFinite(delay + slew + times[SLEW])) {
          formula.addSample(times, delay, slew, tree.share[receiver]);
        }
      }
    }
  }

  void anchor(Tuning tuning, Timing simulated) {
    load(tuning);
    for (int corner = 0; corner < timing.corners(); corner++) {
      for (int receiver : tree.receivers) {
        stage(corner, receiver, simulated).evaluate(times, result);
        double delay = delay(corner, receiver, simulated) - result[0];
        double slew = simulated.slews()[corner][receiver] - result[1];
        corrections.arrivals()[corner][receiver] = Double.isFinite(delay) ? delay : 0;
        corrections.slews()[corner][receiver] = Double.isFinite(slew) ? slew : 0;
      }
    }
  }

  /** The timing, in arrays that the next call overwrites. */
  Timing predict(Tuning tuning) {
    load(tuning);
    for (int corner = 0; corner < timing.corners(); corner++) {
      double[] arrivals = timing.arrivals()[corner];
      for (int receiver : tree.receivers) {
        stage(corner, receiver, timing).evaluate(times, result);
        arrivals[receiver] =
            arrivals[tree.driver[receiver]] + result[0] + corrections.arrivals()[corner][receiver];
        timing.slews()[corner][receiver] = result[1] + corrections.slews()[corner][receiver];
      }
    }
    return timing;
  }

  /** Takes a cost's derivatives by the last prediction, which it overwrites, back to the tuning. */
  void differentiate(Tuning tuning, Timing byTiming, double byCapacitance, Tuning gradient) {
    Arrays.fill(byEffort, 0);
    Arrays.fill(byShielding, 0);
    Arrays.fill(byElmore, 0);
    for (int corner = 0; corner < timing.corners(); corner++) {
      double[] byArrival = byTiming.arrivals()[corner];
      double[] bySlew = byTiming.slews()[corner];
      for (int k = tree.receivers.length - 1; k >= 0; k--) {
        int receiver = tree.receivers[k];
        int driver = tree.driver[receiver];
        stage(corner, receiver, timing)
            .differentiate(times, byArrival[receiver], bySlew[receiver], result);
        byArrival[driver] += byArrival[receiver];
        bySlew[driver] += SLEW_SCALE * result[SLEW];
        byEffort[driver] += result[EFFORT];
        byShielding[driver] += result[SHIELDING];
        byElmore[receiver] += result[ELMORE];
      }
    }
    loading.differentiate(tuning, byEffort, byShielding, byElmore, byCapacitance, gradient);
  }
}
