package org.tacet.engine.analog;

/**
 * The linear equations of one run. A tree is factored at each step, which costs little. A net with
 * loops keeps its factors while its drivers change little, and the change goes to the right side.
 */
final class Equations {
  /** Of a row's conductance to ground. From a third on, the extrapolation would be unstable. */
  private static final double DRIFT = 0.2;

  private final Elimination matrix;
  private final double[] conductances;
  private final double[] shares;
  private final double[] pivots;

  /** By row: the conductance to the other rows, and that to ground when it was last factored. */
  private final double[] linked;

  private final double[] factored;

  Equations(Transient plan, double[] ohms) {
    matrix = plan.matrix;
    conductances = new double[matrix.entries()];
    shares = new double[conductances.length];
    pivots = new double[plan.circuit.nodes()];
    linked = new double[pivots.length];
    factored = new double[pivots.length];
    for (int k = 0; k < ohms.length; k++) {
      double conductance = 1000 / ohms[k];
      linked[plan.stamps[3 * k]] += conductance;
      linked[plan.stamps[3 * k + 1]] += conductance;
      conductances[plan.stamps[3 * k + 2]] += conductance;
    }
  }

  /**
   * Solves a net.
   *
   * @param grounded each row's conductance to ground
   * @param values the currents on entry, and the voltages on return
   * @param last the voltages of the last step, as {@code before} are those of the one before
   */
  void solve(int net, double[] grounded, double[] values, double[] last, double[] before) {
    int from = matrix.firstRow(net);
    int to = matrix.firstRow(net + 1);
    if (matrix.isTree(net)) {
      load(from, to, grounded);
      matrix.solveTree(net, conductances, shares, pivots, values);
      return;
    }
    if (hasDrifted(from, to, grounded)) {
      System.arraycopy(grounded, from, factored, from, to - from);
      load(from, to, grounded);
      matrix.factor(net, conductances, shares, pivots);
    }
    for (int row = from; row < to; row++) {
      values[row] -= (grounded[row] - factored[row]) * (2 * last[row] - before[row]);
    }
    matrix.substitute(net, shares, pivots, values);
  }

  private void load(int from, int to, double[] grounded) {
    for (int row = from; row < to; row++) {
      pivots[row] = linked[row] + grounded[row];
    }
  }

  private boolean hasDrifted(int from, int to, double[] grounded) {
    for (int row = from; row < to; row++) {
      if (Math.abs(grounded[row] - factored[row]) > DRIFT * factored[row]) {
        return true;
      }
    }
    return false;
  }
}
