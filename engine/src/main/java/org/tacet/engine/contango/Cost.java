package org.tacet.engine.contango;

import java.util.Arrays;

/**
 * What a tree is tuned for: the latency range first, then the skew and the capacitance, within the
 * limits.
 */
final class Cost {
  private static final double SKEW_WEIGHT = 0.25;

  /**
   * Stages with very slow inputs can cancel the others' change with the supply. This keeps a tree
   * from growing long for that.
   */
  private static final double LATENCY_WEIGHT = 0.004;

  /**
   * The shares of the limits to aim at, which leave room for the model's error and for rounding.
   */
  static final double SLEW_AIM = 0.96;

  private static final double CAPACITANCE_AIM = 0.997;

  /**
   * In ticks: what it takes to be worth multiplying the capacitance by e, and the most it costs to
   * exceed the limit so.
   */
  private static final double LEAST_PRICE = 1;

  private static final double HIGHEST_PRICE = 2000;
  private static final double STIFFNESS = 300;

  private final TreeModel model;
  private final Tree tree;
  private final double tick;
  private final Timing derivatives;
  private final double[][] lateWeights;
  private final double[][] earlyWeights;

  /** The multiplier of the capacitance limit, in ticks. */
  private double price = 3 * LEAST_PRICE;

  Cost(TreeModel model) {
    this.model = model;
    tree = model.tree;
    tick = tree.parts.tick();
    derivatives = Timing.blank(tree);
    lateWeights = new double[derivatives.corners()][tree.sinks.length];
    earlyWeights = new double[derivatives.corners()][tree.sinks.length];
  }

  /** Of a measured tree. Any within the limits beats any that is not, and the slew counts first. */
  static double of(Score score, Parts parts) {
    double slew = score.slew() / parts.contest().slewLimit().value();
    double capacitance =
        score.capacitance() / Math.max(1e-9, parts.contest().capacitanceLimit().value());
    double ticks =
        LEAST_PRICE * StrictMath.log(score.capacitance())
            + (slew > 1 ? 1e5 * (1 + 0.01 * slew) : 0)
            + (capacitance > 1 ? 1e4 + HIGHEST_PRICE * StrictMath.log(capacitance) : 0);
    return score.range()
        + SKEW_WEIGHT * score.skew()
        + LATENCY_WEIGHT * score.latency()
        + ticks * parts.tick();
  }

  /** Moves the price of capacitance to where the last prediction left it. */
  void updatePrice() {
    price = priceAt(excess());
  }

  private double excess() {
    double aim = CAPACITANCE_AIM * Math.max(1e-9, tree.parts.contest().capacitanceLimit().value());
    return StrictMath.log(model.loading.capacitance / aim);
  }

  private double priceAt(double excess) {
    return Math.max(LEAST_PRICE, Math.min(HIGHEST_PRICE, price + STIFFNESS * excess));
  }

  /**
   * A smooth stand-in for {@link #of}, by the model, with its gradient.
   *
   * @param softness sinks within about this time of the latest or the earliest count as well
   */
  double smooth(Tuning tuning, double softness, Tuning gradient) {
    Timing timing = model.predict(tuning);
    int corners = timing.corners();
    double[] latest = new double[corners];
    double[] earliest = new double[corners];
    double cost = 0;
    for (int corner = 0; corner < corners; corner++) {
      for (int k = 0; k < tree.sinks.length; k++) {
        lateWeights[corner][k] = timing.arrivals()[corner][tree.sinks[k]];
        earlyWeights[corner][k] = -lateWeights[corner][k];
      }
      latest[corner] = softMaximum(lateWeights[corner], softness);
      earliest[corner] = softMaximum(earlyWeights[corner], softness);
      cost += SKEW_WEIGHT / corners * (latest[corner] + earliest[corner]);
    }
    cost += (1 + LATENCY_WEIGHT) * softMaximum(latest, softness) + softMaximum(earliest, softness);
    for (int corner = 0; corner < corners; corner++) {
      Arrays.fill(derivatives.arrivals()[corner], 0);
      for (int k = 0; k < tree.sinks.length; k++) {
        derivatives.arrivals()[corner][tree.sinks[k]] =
            ((1 + LATENCY_WEIGHT) * latest[corner] + SKEW_WEIGHT / corners) * lateWeights[corner][k]
                - (earliest[corner] + SKEW_WEIGHT / corners) * earlyWeights[corner][k];
      }
      cost += slewPenalty(timing.slews()[corner], derivatives.slews()[corner]);
    }
    // An augmented Lagrangian whose price is bounded on both sides.
    double excess = excess();
    double now = priceAt(excess);
    cost += tick * (now * excess - (now - price) * (now - price) / (2 * STIFFNESS));
    model.differentiate(tuning, derivatives, tick * now / model.loading.capacitance, gradient);
    return cost;
  }

  private double slewPenalty(double[] slews, double[] bySlew) {
    double aim = SLEW_AIM * tree.parts.slew();
    double penalty = 0;
    for (int receiver : tree.receivers) {
      double excess = Math.max(0, slews[receiver] - aim) / tick;
      double weight = Math.sqrt(tree.share[receiver]) * (1 + price / 20);
      // It grows as a square at first and then in line, in case the limit is out of reach.
      double root = excess == 0 ? 1 : Math.sqrt(1 + excess * excess / 100);
      penalty += weight * tick * 100 * (root - 1);
      bySlew[receiver] = weight * excess / root;
    }
    return penalty;
  }

  /** Replaces the values with the result's derivatives by them. */
  private static double softMaximum(double[] values, double softness) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      most = value > most ? value : most;
    }
    double sum = 0;

    for (int k = 0; k < values.length; k++) {
      values[k] = exp((values[k] - most) / softness);
      sum += values[k];
    }
    for (int k = 0; k < values.length; k++) {
      values[k] /= sum;
    }
    return most + softness * StrictMath.log(sum);
  }

  /**
   * For powers up to zero, by a series and squaring. It is quicker than the strict one, and as
   * repeatable.
   */
  private static double exp(double power) {
    if (power < -30) {
      return 0;
    }
    double small = power / 256;
    double value = 1 + small * (1 + small * (0.5 + small * (1.0 / 6 + small / 24)));
    for (int k = 0; k < 8; k++) {
      value *= value;
    }
    return value;
  }
}
