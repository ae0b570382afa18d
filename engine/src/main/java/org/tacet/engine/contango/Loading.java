package org.tacet.engine.contango;

import java.util.Arrays;
import org.tacet.engine.embedding.UnitWire;

/**
 * The loads and Elmore delays of a tuned tree, and the way back from them to the tuning for a
 * gradient. Arrays are by node.
 */
final class Loading {
  private final Tree tree;
  private final UnitWire wide;
  private final UnitWire thin;
  private final double fixedCapacitance;
  private final double[] sinkLoads;

  /** What the wire to a node drives. */
  final double[] load;

  /** What an inverter drives. */
  final double[] driven;

  /** The wire's delay from a node's driver. */
  final double[] elmore;

  /** Each capacitance in an inverter's stage times its Elmore delay, summed. */
  final double[] moment;

  /** As it counts towards the limit. */
  double capacitance;

  Loading(Tree tree) {
    this.tree = tree;
    wide = tree.parts.wire(tree.parts.wide());
    thin = tree.parts.wire(tree.parts.thin());
    fixedCapacitance = tree.parts.fixedCapacitance();
    sinkLoads = new double[tree.size];
    for (int node : tree.sinks) {
      sinkLoads[node] = tree.parts.list().sinks().get(tree.sink[node]).load();
    }
    load = new double[tree.size];
    driven = new double[tree.size];
    elmore = new double[tree.size];
    moment = new double[tree.size];
  }

  Loading update(Tuning tuning) {
    Arrays.fill(driven, 0);
    Arrays.fill(moment, 0);
    capacitance = fixedCapacitance;
    double perInverter = tree.parts.inverterCapacitance();
    for (int node = tree.size - 1; node > 0; node--) {
      double size = tuning.sizes()[node];
      double end =
          tree.drives(node) ? size * tree.parts.inputLoad() : sinkLoads[node] + driven[node];
      double length = tree.length(node, tuning);
      double thinLength = length * tuning.thinness()[node];
      double wideLength = length - thinLength;
      double middle = end + thin.capacitance() * thinLength;
      double top = middle + wide.capacitance() * wideLength;
      load[node] = end;
      driven[tree.parent[node]] += top;
      elmore[node] = thin.delay(thinLength, end) + wide.delay(wideLength, middle);
      moment[tree.driver[node]] +=
          thin.resistance() * thinLength * meanSquare(end, middle)
              + wide.resistance() * wideLength * meanSquare(middle, top);
      capacitance += top - end + size * perInverter;
    }
    for (int node = 1; node < tree.size; node++) {
      elmore[node] += tree.drives(tree.parent[node]) ? 0 : elmore[tree.parent[node]];
    }
    return this;
  }

  private static double meanSquare(double from, double to) {
    return (from * from + from * to + to * to) / 3;
  }

  /** The time that an inverter's current takes to move its load. */
  double effort(int driver, Tuning tuning) {
    return Parts.PS * tree.parts.ohms() * driven[driver] / tuning.sizes()[driver];
  }

  /** The mean Elmore delay of a stage's load, which is how far resistance shields it. */
  double shielding(int driver) {
    return driven[driver] > 0 ? moment[driver] / driven[driver] : 0;
  }

  /**
   * Applies the chain rule, after an update. The arguments are a cost's derivatives by each
   * driver's effort and shielding and by each receiver's Elmore delay; they are overwritten.
   */
  void differentiate(
      Tuning tuning,
      double[] byEffort,
      double[] byShielding,
      double[] byElmore,
      double byCapacitance,
      Tuning gradient) {
    for (int node = tree.size - 1; node > 0; node--) {
      byElmore[tree.parent[node]] += tree.drives(tree.parent[node]) ? 0 : byElmore[node];
    }
    double[] byDriven = byEffort;
    double[] byMoment = byShielding;
    for (int node = 0; node < tree.size; node++) {
      double byLoad =
          node == 0
              ? 0
              : wireGradient(
                  node,
                  tuning,
                  byDriven[tree.parent[node]],
                  byMoment[tree.driver[node]],
                  byElmore[node],
                  byCapacitance,
                  gradient);
      if (tree.drives(node)) {
        double size = tuning.sizes()[node];
        gradient.sizes()[node] =
            byLoad * tree.parts.inputLoad()
                + byCapacitance * tree.parts.inverterCapacitance()
                - byEffort[node] * effort(node, tuning) / size;
        byMoment[node] = driven[node] > 0 ? byShielding[node] / driven[node] : 0;
        byDriven[node] =
            byEffort[node] * Parts.PS * tree.parts.ohms() / size - byMoment[node] * shielding(node);
      } else {
        byDriven[node] = byLoad;
      }
    }
  }

  /** Fills in the derivatives for the wire to a node, and gives the one by its load. */
  private double wireGradient(
      int node,
      Tuning tuning,
      double byTop,
      double byMoment,
      double byDelay,
      double byCapacitance,
      Tuning gradient) {
    double length = tree.length(node, tuning);
    double thinness = tuning.thinness()[node];
    double thinLength = length * thinness;
    double wideLength = length - thinLength;
    double end = load[node];
    double middle = end + thin.capacitance() * thinLength;
    double top = middle + wide.capacitance() * wideLength;
    double byMiddle =
        byTop + wide.resistance() * wideLength * (byDelay + byMoment * (middle + top));
    double byWide =
        wide.capacitance() * (byTop + byCapacitance)
            + wide.resistance() * top * (byDelay + byMoment * top);
    double byThin =
        thin.capacitance() * (byMiddle + byCapacitance)
            + thin.resistance() * middle * (byDelay + byMoment * middle);
    double byLength = byWide + thinness * (byThin - byWide);
    gradient.thinness()[node] = length * (byThin - byWide);
    gradient.snakes()[node] = byLength;
    gradient.offsets()[node] = byLength;
    gradient.offsets()[tree.parent[node]] -= byLength;
    return byMiddle + thin.resistance() * thinLength * (byDelay + byMoment * (end + middle));
  }
}
