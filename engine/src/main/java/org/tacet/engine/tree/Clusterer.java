package org.tacet.engine.tree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.tacet.engine.circuit.PlacedWires;
import org.tacet.engine.embedding.UnitWire;
import org.tacet.engine.geometry.Bisection;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.RcTree;

/**
 * Splits what a signal must drive into nets of about equal load (Kitahara and others, "A
 * Clock-Gating Method for Low-Power LSI Design"), each within the slew and with little wire delay.
 */
final class Clusterer {
  /** The share of the slew limit that a first tree uses, which leaves the tuner room. */
  static final double SLEW_SHARE = 0.75;

  private static final double WIRE_SHARE_OF_SKEW = 0.5;
  private static final double WIRE_SHARE_OF_SLEW = 0.3;
  private static final int MOST_SINKS = 96;
  private static final int MOST_DRIVERS = 12;

  /** A net may have the load of the thriftiest buffer times this, for a larger one to drive. */
  private static final double LOAD_IN_THRIFTIEST = 1.6;

  /** Or that of any buffer with this share of its load for each femtojoule, which saves levels. */
  private static final double NEARLY_AS_THRIFTY = 0.8;

  private final Conditions conditions;
  private final double mostLoadFf;
  private final double reachUm;
  private final UnitWire wire;

  Clusterer(Conditions conditions, Prices prices) {
    this.conditions = conditions;
    double slewPs = SLEW_SHARE * conditions.slewLimitPs();
    Part thriftiest =
        conditions.buffers().stream()
            .max(
                Comparator.comparingDouble(
                    part -> part.loadWithinFf(slewPs) / prices.pulseFj(part)))
            .orElseThrow();
    double leastYield =
        NEARLY_AS_THRIFTY * thriftiest.loadWithinFf(slewPs) / prices.pulseFj(thriftiest);
    double strongestFf = 0;
    double thriftyFf = LOAD_IN_THRIFTIEST * thriftiest.loadWithinFf(slewPs);
    for (Part part : conditions.buffers()) {
      double loadFf = part.loadWithinFf(slewPs);
      strongestFf = Math.max(strongestFf, loadFf);
      thriftyFf = Math.max(thriftyFf, loadFf >= leastYield * prices.pulseFj(part) ? loadFf : 0);
    }
    // Where no buffer keeps the slew, the tree must still get smaller with each level.
    mostLoadFf =
        Math.max(4 * thriftiest.inputPin().capacitanceFf(), Math.min(strongestFf, thriftyFf));
    PlacedWires.Layer layer = conditions.router().layer();
    wire = new UnitWire(Math.max(1e-9, layer.ohmsPerUm() / 1000), Math.max(1e-9, layer.ffPerUm()));
    reachUm =
        Math.min(
            mostLoadFf / 2 / wire.capacitance(),
            wire.lengthFor(WIRE_SHARE_OF_SLEW * conditions.slewLimitPs() / 2, 0));
  }

  UnitWire wire() {
    return wire;
  }

  /** How far apart repeaters stand. */
  double reachUm() {
    return reachUm;
  }

  List<List<Item>> split(List<Item> items, List<Part> drivers, int mostPins) {
    double driversFf =
        drivers.stream()
            .mapToDouble(part -> part.loadWithinFf(SLEW_SHARE * conditions.slewLimitPs()))
            .max()
            .orElseThrow();
    List<List<Item>> clusters = new ArrayList<>();
    split(items, Math.min(mostLoadFf, driversFf), mostPins, clusters);
    return clusters;
  }

  private void split(List<Item> items, double limitFf, int mostPins, List<List<Item>> clusters) {
    double pins = items.stream().mapToDouble(Clusterer::shareOfNet).sum();
    double nets = Math.max(pins, items.size() / (double) mostPins);
    if (nets <= 4) {
      RcTree.Reduced net = net(items, CellMoves.middle(Item.nodes(items)));
      nets =
          Math.max(nets, Math.max(net.totalFf() / limitFf, Math.sqrt(wireDelayShare(items, net))));
    }
    if (nets <= 1 || items.size() == 1) {
      clusters.add(items);
      return;
    }
    int parts = Math.min(items.size(), nets > 7 ? 2 : (int) Math.ceil(nets));
    Bisection.split(items, Item::at, parts)
        .forEach(part -> split(part, limitFf, mostPins, clusters));
  }

  private static double shareOfNet(Item item) {
    return 1.0 / (item.node() instanceof Sink ? MOST_SINKS : MOST_DRIVERS);
  }

  /** Nothing can make up for wire delay among sinks, while a driver's can be tuned away. */
  double wireDelayShare(List<Item> items, RcTree.Reduced net) {
    DoubleSummaryStatistics ofSinks = new DoubleSummaryStatistics();
    double farthestPs = 0;
    for (int k = 0; k < items.size(); k++) {
      farthestPs = Math.max(farthestPs, net.elmorePs()[k]);
      if (items.get(k).node() instanceof Sink sink && sink.isBalanced()) {
        ofSinks.accept(net.elmorePs()[k]);
      }
    }
    return Math.max(
        farthestPs / (WIRE_SHARE_OF_SLEW * conditions.slewLimitPs()),
        (ofSinks.getMax() - ofSinks.getMin()) / (WIRE_SHARE_OF_SKEW * conditions.skewPs()));
  }

  /** The net that a driver at a point would have. */
  RcTree.Reduced net(List<Item> items, Point driver) {
    List<Point> pins = new ArrayList<>(List.of(driver));
    pins.addAll(Item.points(items));
    return conditions
        .router()
        .parasitics(conditions.router().sketch(pins))
        .reduce(items.stream().mapToDouble(item -> item.node().loadFf()).toArray());
  }
}
