package org.tacet.engine.analytic;

import java.util.List;

/**
 * Holds each group's wire under its limit (Chuang, Kim, Shin and Chang, "Pulsed-Latch Aware
 * Placement for Timing-Integrity Optimization"). While the placement is coarse a group moves as one
 * macro. Later its members feel the gradient of -log(limit - length), and a group that has come too
 * near its limit, where that is not defined, is compressed.
 */
final class Barrier {
  static final Barrier NONE = new Barrier(Tethers.NONE);

  /** The placement is coarse while more than this share of the cells overflows. */
  private static final double COARSE = 0.5;

  /** The share of the limit that a group is compressed to. The rest is kept for legalisation. */
  private static final double NEAREST = 0.9;

  /** The pull on each edge of a group with no length, against one for a signal net. */
  private static final double STRENGTH = 0.4;

  private final Tethers tethers;

  Barrier(Tethers tethers) {
    this.tethers = tethers;
  }

  /** Draws the members of the groups that are too long towards their middle. */
  void compress(Axis x, Axis y) {
    for (Tethers.Group group : tethers.groups()) {
      double length = Tethers.length(group, x.at, y.at);
      if (length > NEAREST * group.limitUm()) {
        double share = 1 - NEAREST * group.limitUm() / length;
        for (Axis axis : List.of(x, y)) {
          double middle = sum(group, axis.at) / group.nodes().size();
          group.nodes().forEach(node -> axis.shift(node, share * (middle - axis.at[node])));
        }
      }
    }
  }

  /** Adds to the gradients and the stiffnesses. */
  void push(Axis x, Axis y, double[] stiffness, double smoothing, double overflow) {
    for (Tethers.Group group : tethers.groups()) {
      if (overflow > COARSE) {
        for (double[] values : List.of(x.gradient, y.gradient, stiffness)) {
          double whole = sum(group, values);
          group.nodes().forEach(node -> values[node] = whole);
        }
        continue;
      }
      double used = Tethers.length(group, x.at, y.at) / Math.max(1e-9, group.limitUm());
      double pull = STRENGTH / (1 - Math.min(NEAREST, used));
      Tethers.span(
          group,
          x.at,
          y.at,
          (from, to) -> {
            pull(x, from, to, pull, smoothing);
            pull(y, from, to, pull, smoothing);
            stiffness[from] += pull / smoothing;
            stiffness[to] += pull / smoothing;
          });
    }
  }

  private static void pull(Axis axis, int from, int to, double weight, double smoothing) {
    double apart = axis.at[to] - axis.at[from];
    double force = weight * apart / Math.sqrt(apart * apart + smoothing * smoothing);
    axis.gradient[to] += force;
    axis.gradient[from] -= force;
  }

  private static double sum(Tethers.Group group, double[] values) {
    double sum = 0;
    for (int k = 0; k < group.nodes().size(); k++) {
      sum += values[group.nodes().getInt(k)];
    }
    return sum;
  }
}
