package org.tacet.engine.contango;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/**
 * The delay and the slew from an inverter's input to one receiver, for one supply and one edge.
 * They are smooth in four times: the input's slew, and the effort, shielding and Elmore delay of
 * {@link Loading}. The terms are those times and the harmonic sums of pairs, so the formula
 * extrapolates along straight lines. It is fitted to simulations.
 */
final class StageFormula {
  static final int SLEW = 0;
  static final int EFFORT = 1;
  static final int SHIELDING = 2;
  static final int ELMORE = 3;

  /** A fixed time, which follows the four. */
  static final int GATE = 4;

  static final int TIMES = 5;

  /** The slew is scaled by this, to be like the others in size. */
  static final double SLEW_SCALE = 0.3;

  private static final int[] FIRSTS = {SLEW, SLEW, SLEW, SLEW, EFFORT, EFFORT, EFFORT, SHIELDING};
  private static final int[] SECONDS = {
    EFFORT, SHIELDING, ELMORE, GATE, SHIELDING, ELMORE, GATE, ELMORE
  };
  private static final int TERMS = TIMES + FIRSTS.length;
  private static final double TINY = 1e-6;

  /** Keeps the fit tame where few samples differ. */
  private static final double RIDGE = 1e-6;

  /** The normal equations, with a column for the delay and one for the slew. */
  private final double[][] sums = new double[TERMS][TERMS + 2];

  private final double[] delays = new double[TERMS];
  private final double[] slews = new double[TERMS];

  void addSample(double[] times, double delay, double slew, double weight) {
    double[] row = Arrays.copyOf(times, TERMS + 2);
    for (int k = 0; k < FIRSTS.length; k++) {
      row[TIMES + k] = harmonic(times[FIRSTS[k]], times[SECONDS[k]]);
    }
    row[TERMS] = delay;
    row[TERMS + 1] = slew;
    // By relative error, so that a few slow stages do not rule.
    double scale = weight / (slew * slew);
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j < row.length; j++) {
        sums[i][j] += scale * row[i] * row[j];
      }
    }
  }

  private static double harmonic(double a, double b) {
    return a * b / (a + b + TINY);
  }

  /** Fits the samples so far, which then count for less against later ones. */
  void fit() {
    R064Store matrix = R064Store.FACTORY.make(TERMS, TERMS);
    R064Store sides = R064Store.FACTORY.make(TERMS, 2);
    double ridge = RIDGE * sums[GATE][GATE] + Double.MIN_NORMAL;
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j < TERMS; j++) {
        matrix.set(i, j, sums[i][j] + (i == j ? ridge : 0));
      }
      sides.set(i, 0, sums[i][TERMS]);
      sides.set(i, 1, sums[i][TERMS + 1]);
    }
    QR<Double> factors = QR.R064.make(matrix);
    factors.decompose(matrix);
    MatrixStore<Double> solution = factors.getSolution(sides);
    for (int i = 0; i < TERMS; i++) {
      delays[i] = solution.doubleValue(i, 0);
      slews[i] = solution.doubleValue(i, 1);
      for (int j = 0; j < TERMS + 2; j++) {
        sums[i][j] *= 0.3;
      }
    }
  }

  /** Gives the delay and the slew, in that order. */
  void evaluate(double[] times, double[] result) {
    double delay = 0;
    double slew = 0;
    for (int k = 0; k < TIMES; k++) {
      delay += delays[k] * times[k];
      slew += slews[k] * times[k];
    }
    for (int k = 0; k < FIRSTS.length; k++) {
      double term = harmonic(times[FIRSTS[k]], times[SECONDS[k]]);
      delay += delays[TIMES + k] * term;
      slew += slews[TIMES + k] * term;
    }
    result[0] = delay;
    result[1] = slew;
  }

  /** A cost's derivatives by the times, from those by the delay and the slew. */
  void differentiate(double[] times, double byDelay, double bySlew, double[] result) {
    for (int k = 0; k < TIMES; k++) {
      result[k] = byDelay * delays[k] + bySlew * slews[k];
    }
    for (int k = 0; k < FIRSTS.length; k++) {
      double a = times[FIRSTS[k]];
      double b = times[SECONDS[k]];
      double sum = a + b + TINY;
      double factor = (byDelay * delays[TIMES + k] + bySlew * slews[TIMES + k]) / (sum * sum);
      result[FIRSTS[k]] += factor * b * (b + TINY);
      result[SECONDS[k]] += factor * a * (a + TINY);
    }
  }
}
