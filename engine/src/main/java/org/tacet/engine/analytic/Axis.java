package org.tacet.engine.analytic;

import java.util.Arrays;

/** One coordinate of some nodes, as Nesterov's method moves it. */
final class Axis {
  /** Where the gradient is taken: ahead of the solution by its momentum. */
  double[] at;

  double[] gradient;
  private double[] solution;
  private double[] lastAt;
  private double[] lastGradient;

  Axis(double[] start) {
    at = start.clone();
    solution = start.clone();
    lastAt = start.clone();
    gradient = new double[start.length];
    lastGradient = new double[start.length];
  }

  /** Replaces the nodes from one on by others, which are at rest. */
  void replaceFrom(int first, double[] others) {
    int count = first + others.length;
    at = Arrays.copyOf(at, count);
    solution = Arrays.copyOf(solution, count);
    lastAt = Arrays.copyOf(lastAt, count);
    gradient = new double[count];
    lastGradient = new double[count];
    System.arraycopy(others, 0, at, first, others.length);
    System.arraycopy(others, 0, solution, first, others.length);
  }

  /** The squared distance that the nodes moved in the last step. */
  double moved() {
    return squaredDistance(at, lastAt);
  }

  /** The squared change of the gradient in the last step. */
  double turned() {
    return squaredDistance(gradient, lastGradient);
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }

  /**
   * Steps against the gradient, from one node on, within two bounds.
   *
   * @param reach how far each of the first nodes reaches from its centre
   */
  void step(int first, double length, double momentum, double low, double high, double[] reach) {
    for (int node = first; node < at.length; node++) {
      double margin = node < reach.length ? reach[node] : 0;
      double next = within(at[node] - length * gradient[node], low + margin, high - margin);
      lastAt[node] = at[node];
      lastGradient[node] = gradient[node];
      at[node] = within(next + momentum * (next - solution[node]), low + margin, high - margin);
      solution[node] = next;
    }
  }

  /** Moves a node without giving it momentum. */
  void shift(int node, double by) {
    at[node] += by;
    solution[node] += by;
    lastAt[node] += by;
  }

  private static double within(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }
}
