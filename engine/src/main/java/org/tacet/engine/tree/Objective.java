package org.tacet.engine.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tree's power, plus a fine for every picosecond by which it misses a limit. Each window of
 * arrivals has a centre, which follows the tree.
 */
final class Objective {
  /** The windows aimed at are this share of the budgets, as a fine always leaves some excess. */
  private static final double WINDOW_SHARE = 0.86;

  private static final double SLEW_SHARE = 0.95;

  /** Tuning stops within these shares, which leave room for another timer to see it differently. */
  private static final double WINDOW_MET = 0.93;

  private static final double SLEW_MET = 0.975;

  /** A fine grows with the square of the excess up to this share of the budget, then in line. */
  private static final double KNEE_SHARE = 0.25;

  /** The spread of the sinks on one net, in half windows. */
  private static final double SPREAD_SHARE = 1.7;

  /** When a router redoes the wires, the skew should stay well within twice the budget. */
  private static final double REROUTED_IN_BUDGETS = 1.8;

  /** Latency brings variation, so one more buffer's delay costs this share of the tree's power. */
  private static final double LATENCY_PRICE = 0.002;

  private static final int CENTRING_STEPS = 4;

  private final Tree tree;
  private final double[] centres;
  private final double[] halfWidths;
  private final int rerouted;
  private final double latencyUwPerPs;

  private final double kneePs;

  /** By window: the sum of the excesses, each times its weight, and the sum of the weights. */
  private final double[] pulls;

  private final double[] weights;
  private double fineUwPerPs;
  private double firmness;
  private double evenness;
  private double shiftPs;
  private double pull;
  private double weight;
  private int visited;

  Objective(Tree tree) {
    this.tree = tree;
    List<Double> widths = new ArrayList<>(tree.conditions.windowsPs());
    widths.add(REROUTED_IN_BUDGETS * tree.conditions.skewPs());
    widths.add(tree.conditions.skewPs());
    rerouted = tree.conditions.reroutedWindow();
    Arrivals arrivals = new Arrivals(tree);
    centres =
        IntStream.range(0, widths.size())
            .mapToDouble(window -> arrivals.meanPs(window >= rerouted ? 0 : window))
            .toArray();
    halfWidths = widths.stream().mapToDouble(width -> WINDOW_SHARE * width / 2).toArray();
    pulls = new double[centres.length];
    weights = new double[centres.length];

    latencyUwPerPs =
        LATENCY_PRICE
            * tree.root().subtree().stream().mapToDouble(driver -> driver.timed().powerUw).sum()
            / tree.prices.stagePs();
    kneePs = KNEE_SHARE * tree.conditions.skewPs();
  }

  /**
   * Sets the fine, centres each window, and notes every subtree's cost.
   *
   * @param firmFine for a slow edge or a spread net, which is never a step towards a better tree
   * @param evenness from 0, where an early net is fined about what delaying it would cost, to 1,
   *     where all are fined alike
   */
  void reset(double fine, double firmFine, double evenness) {
    firmness = firmFine / fine;
    this.evenness = evenness;
    fineUwPerPs = fine;
    for (int step = 0; step < 2 * CENTRING_STEPS; step++) {
      Arrays.fill(pulls, 0);
      Arrays.fill(weights, 0);
      cost(tree.root(), false);
      for (int window = 0; window < centres.length; window++) {
        centres[window] += weights[window] > 0 ? pulls[window] / weights[window] : 0;
      }
    }
    cost(tree.root(), true);
  }

  /** How far all the centres have been moved together. */
  double shiftPs() {
    return shiftPs;
  }

  void shiftTo(double ps) {
    shiftPs = ps;
  }

  /** How many drivers have been costed since this was last asked. */
  int takeVisited() {
    int count = visited;
    visited = 0;
    return count;
  }

  /**
   * The whole tree's cost with the centres moved to suit it, where they stay, and the price of that
   * move.
   */
  double centredCost() {
    double startPs = shiftPs;
    double cost = 0;
    for (int step = 0; step <= CENTRING_STEPS; step++) {
      pull = 0;
      weight = 0;
      cost = cost(tree.root(), false);
      if (step == CENTRING_STEPS || Math.abs(pull) <= 1e-3 * kneePs * weight) {
        break;
      }
      shiftPs += pull / weight;
    }
    return cost + latencyUwPerPs * (shiftPs - startPs);
  }

  /** The drivers whose own nets miss a limit by more than the room that was left for that. */
  List<Driver> offenders() {
    Arrivals arrivals = new Arrivals(tree);
    return tree.root().subtree().stream().filter(driver -> offends(driver, arrivals)).toList();
  }

  private boolean offends(Driver driver, Arrivals arrivals) {
    Stage stage = driver.timed();
    for (int span = 0; span < stage.spanKeys.length; span++) {
      int window = stage.spanKeys[span] >> 1;
      double offset =
          arrivals.outputPs(driver, stage.spanKeys[span] & 1)
              - centres[window]
              - shiftPs
              + (window == rerouted ? reroutedPs(driver) : 0);
      double limitPs = halfWidths[window] / WINDOW_SHARE * WINDOW_MET;
      if ((window >= rerouted || arrivals.skewPs(window) > 2 * limitPs)
          && Math.max(offset + stage.spans[2 * span + 1], -offset - stage.spans[2 * span])
              > limitPs) {
        return true;
      }
    }
    return stage.overload > 0
        || stage.worstSlewPs(driver.timing) > SLEW_MET * stage.slewLimitPs
        || arrivals.meanPs(0) - arrivals.latencyPs(driver, 0) > stage.leadLimitPs;
  }

  /** The cost of a driver and all below it. With {@code note}, each remembers its own. */
  double cost(Driver driver, boolean note) {
    return cost(driver, inputPs(driver, 0), inputPs(driver, 1), reroutedPs(driver), note);
  }

  private static double reroutedPs(Driver driver) {
    Driver parent = driver.parent;
    return parent == null
        ? 0
        : reroutedPs(parent) + parent.timed().reroutedPs[parent.children().indexOf(driver)];
  }

  private static double inputPs(Driver driver, int edge) {
    Driver parent = driver.parent;
    if (parent == null) {
      return 0;
    }
    return inputPs(parent, parent.timed().cause(edge))
        + (edge == 0 ? parent.timing.riseDelayPs() : parent.timing.fallDelayPs())
        + parent.timed().wirePs(edge, parent.children().indexOf(driver));
  }

  private double cost(
      Driver driver, double riseInPs, double fallInPs, double reroutedPs, boolean note) {
    visited++;
    Stage stage = driver.timed();
    double rise = (stage.cause(0) == 0 ? riseInPs : fallInPs) + driver.timing.riseDelayPs();
    double fall = (stage.cause(1) == 0 ? riseInPs : fallInPs) + driver.timing.fallDelayPs();
    double excess =
        firmness
            * (fine(stage.worstSlewPs(driver.timing) - SLEW_SHARE * stage.slewLimitPs)
                + stage.overload * stage.slewLimitPs);
    for (int span = 0; span < stage.spanKeys.length; span++) {
      int window = stage.spanKeys[span] >> 1;
      double offset =
          ((stage.spanKeys[span] & 1) == 0 ? rise : fall)
              - centres[window]
              - shiftPs
              + (window == rerouted ? reroutedPs : 0);
      excess +=
          firmness
                  * fine(
                      stage.spans[2 * span + 1]
                          - stage.spans[2 * span]
                          - SPREAD_SHARE * halfWidths[window])
              + pulling(
                  stage, 1, window, 1, offset + stage.spans[2 * span + 1] - halfWidths[window])
              + pulling(
                  stage,
                  evenness + (1 - evenness) * stage.activity / stage.weight,
                  window,
                  -1,
                  -offset - stage.spans[2 * span] - halfWidths[window]);
    }
    excess +=
        pulling(
            stage, 1, 0, -1, centres[0] + shiftPs + halfWidths[0] - riseInPs - stage.leadLimitPs);
    double cost = stage.powerUw + fineUwPerPs * stage.weight * excess;
    for (int child : stage.branches) {
      cost +=
          cost(
              (Driver) driver.children().get(child),
              rise + stage.wirePs(0, child),
              fall + stage.wirePs(1, child),
              reroutedPs + stage.reroutedPs[child],
              note);
    }
    if (note) {
      driver.cost = cost;
    }
    return cost;
  }

  /** The fine for an excess that would shrink if a window's centre moved in a direction. */
  private double pulling(Stage stage, double factor, int window, int direction, double excessPs) {
    if (excessPs <= 0) {
      return 0;
    }
    double share = factor * stage.weight / Math.max(excessPs, kneePs);
    pulls[window] += direction * excessPs * share;
    weights[window] += share;
    pull += direction * excessPs * share;
    weight += share;
    return factor * fine(excessPs);
  }

  private double fine(double excessPs) {
    if (excessPs <= 0) {
      return 0;
    }
    return excessPs < kneePs ? excessPs * excessPs / (2 * kneePs) : excessPs - kneePs / 2;
  }
}
