package org.tacet.engine.tree;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tacet.engine.embedding.Embedding;
import org.tacet.engine.embedding.Topology;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.layout.RcTree;
import org.tacet.engine.library.Cell;

/**
 * Builds a first tree from the sinks up, one signal at a time. The fastest subtrees are always
 * merged first, so gated and ungated sinks end up about as deep. A driver stands where
 * deferred-merge embedding would tap its net for zero skew. The time grows as n log² n.
 */
public final class TreeBuilder {
  /** A gate that passes less than this share of its pulses goes above its buffers. */
  private static final double LIFTED_BELOW = 0.4;

  /**
   * So many levels mean that obstacles keep the subtrees apart, and they are joined as they are.
   */
  private static final int MOST_LEVELS = 100;

  private final Conditions conditions;
  private final Ground ground;
  private final Function<Cell, RuntimeException> noRoom;
  private final Prices prices;
  private final Clusterer clusterer;

  /** Subtrees whose delays differ by less than this are merged, and the tuner levels them. */
  private final double tolerancePs;

  private TreeBuilder(
      Signal source,
      Conditions conditions,
      Ground ground,
      Function<Cell, RuntimeException> noRoom) {
    this.noRoom = noRoom;
    this.conditions = conditions;
    this.ground = ground;
    prices = new Prices(conditions, source);
    clusterer = new Clusterer(conditions, prices);
    Part lightest = prices.lightest();
    tolerancePs =
        1.2 * lightest.delayPs(conditions.sourceSlewPs(), lightest.inputPin().capacitanceFf());
  }

  /**
   * Takes sites on the ground for the cells that it adds.
   *
   * @param noRoom makes what is thrown if one finds none
   */
  public static Tree build(
      Signal source,
      Conditions conditions,
      Ground ground,
      Function<Cell, RuntimeException> noRoom) {
    TreeBuilder builder = new TreeBuilder(source, conditions, ground, noRoom);
    Driver root = (Driver) builder.grow(source, source).get(0).node();
    return new Tree(root, conditions, builder.prices, ground);
  }

  /** The subtrees that make a signal from the one above. */
  private List<Item> grow(Signal signal, Signal above) {
    List<Item> pool = new ArrayList<>();
    signal.sinks().stream()
        .filter(sink -> !sink.isPort())
        .forEach(sink -> pool.add(new Item(sink, sink.insertionPs())));
    Map<Object, List<Item>> joinable = new LinkedHashMap<>();
    for (Signal branch : signal.branches()) {
      Object key = conditions.heedsActivity() ? branch.joinKey() : null;
      (key == null ? pool : joinable.computeIfAbsent(key, unused -> new ArrayList<>()))
          .addAll(grow(branch, signal));
    }
    for (List<Item> gates : joinable.values()) {
      for (List<Item> group : new Joiner(conditions, prices, signal).group(gates)) {
        pool.addAll(joined(group, signal));
      }
    }
    return drive(signal, above, pool);
  }

  private List<Item> joined(List<Item> gates, Signal above) {
    List<Signal> members =
        gates.stream()
            .map(gate -> ((Driver) gate.node()).signal())
            .distinct()
            .sorted(Signal.ORDER)
            .toList();
    if (members.size() == 1) {
      return gates;
    }
    Signal joint = prices.joint(members);
    return hasTimeForLevels(joint, gates, 2) ? drive(joint, above, gates) : gates;
  }

  private List<Item> drive(Signal signal, Signal above, List<Item> items) {
    List<Item> pool = items;
    for (int level = 0; ; level++) {
      double fastestPs = pool.stream().mapToDouble(Item::delayPs).min().orElse(0);
      Map<Boolean, List<Item>> byDelay =
          pool.stream()
              .collect(Collectors.partitioningBy(item -> item.delayPs() < fastestPs + tolerancePs));
      List<Item> slower = byDelay.getOrDefault(false, List.of());
      Spot fixed = signal.fixed();
      if (slower.isEmpty() || level >= MOST_LEVELS) {
        if (fixed != null && (level >= MOST_LEVELS || drivesDirectly(signal, fixed, pool))) {
          return List.of(kept(signal, fixed, pool));
        }
        if (fixed == null) {
          List<List<Item>> nets = clusterer.split(pool, signal.parts(), conditions.maxGateFanout());
          if (nets.size() <= 1 || level >= MOST_LEVELS || !goesHigher(signal, above, pool)) {
            return nets.stream().map(net -> stage(signal, signal.parts(), net, tap(net))).toList();
          }
        }
      }
      Point goal =
          fixed != null && slower.isEmpty()
              ? fixed.output()
              : CellMoves.middle(Item.nodes(slower.isEmpty() ? pool : slower));
      List<Item> next = new ArrayList<>(slower);
      for (List<Item> net :
          clusterer.split(
              byDelay.getOrDefault(true, List.of()), conditions.buffers(), Integer.MAX_VALUE)) {
        Point at = net.size() > 1 ? tap(net) : towards(net.get(0).at(), goal);
        next.add(stage(signal, conditions.buffers(), net, at));
      }
      pool = next;
    }
  }

  private boolean goesHigher(Signal signal, Signal above, List<Item> pool) {
    return conditions.heedsActivity()
        && signal.pulseCount() < LIFTED_BELOW * above.pulseCount()
        && hasTimeForLevels(signal, pool, 2);
  }

  private boolean hasTimeForLevels(Signal signal, List<Item> pool, int levels) {
    double slowestPs = pool.stream().mapToDouble(Item::delayPs).max().orElse(0);
    return slowestPs + levels * (tolerancePs + conditions.slewLimitPs())
        < prices.leadLimitPs(signal, CellMoves.middle(Item.nodes(pool)));
  }

  /** Whether a cell that stays can drive what is left, or no buffer could help it. */
  private boolean drivesDirectly(Signal signal, Spot spot, List<Item> pool) {
    if (pool.size() > conditions.maxGateFanout() && pool.size() > 1) {
      return false;
    }
    RcTree.Reduced net = clusterer.net(pool, spot.output());
    double limitFf =
        signal.parts().isEmpty()
            ? prices.portLoadFf()
            : signal.parts().get(0).loadWithinFf(Clusterer.SLEW_SHARE * conditions.slewLimitPs());
    return (net.totalFf() <= limitFf && clusterer.wireDelayShare(pool, net) <= 1)
        || (pool.size() == 1
            && pool.get(0).node() instanceof Driver driver
            && driver.signal().equals(signal)
            && driver.children().size() == 1
            && driver.at().distanceTo(driver.children().get(0).at()) < clusterer.reachUm() / 4);
  }

  private Item kept(Signal signal, Spot spot, List<Item> pool) {
    Part part = signal.parts().isEmpty() ? null : signal.parts().get(0);
    List<Node> children = new ArrayList<>(Item.nodes(pool));
    signal.sinks().stream().filter(Sink::isPort).forEach(children::add);
    return item(new Driver(new Driver.Shape(part, signal, spot, 0, children)), pool);
  }

  private Point towards(Point from, Point goal) {
    double share = Math.min(1, clusterer.reachUm() / Math.max(1e-9, from.distanceTo(goal)));
    return new Point(
        from.x() + share * (goal.x() - from.x()), from.y() + share * (goal.y() - from.y()));
  }

  private Point tap(List<Item> net) {
    List<org.tacet.engine.embedding.Sink> sinks =
        net.stream()
            .map(item -> new org.tacet.engine.embedding.Sink(item.at(), item.node().loadFf(), 0))
            .toList();
    Embedding zeroSkew =
        Embedding.of(
            sinks, clusterer.wire(), Topology.halving(sinks), CellMoves.middle(Item.nodes(net)));
    return zeroSkew.at(zeroSkew.root());
  }

  private Item stage(Signal signal, List<Part> options, List<Item> net, Point at) {
    double loadFf = clusterer.net(net, at).totalFf();
    Part part = prices.thriftiest(options, loadFf, Clusterer.SLEW_SHARE * conditions.slewLimitPs());
    Spot spot = ground.find(part, at);
    if (spot == null) {
      throw noRoom.apply(part.cell());
    }
    ground.take(spot);
    return item(new Driver(new Driver.Shape(part, signal, spot, 0, Item.nodes(net))), net);
  }

  private Item item(Driver driver, List<Item> below) {
    RcTree.Reduced net = clusterer.net(below, driver.spot().output());
    double delayPs =
        IntStream.range(0, below.size())
            .mapToDouble(k -> below.get(k).delayPs() + net.elmorePs()[k])
            .average()
            .orElse(0);
    Part part = driver.part();
    if (part == null) {
      return new Item(driver, delayPs);
    }
    // The slew that this stage gives slows the next, whose own delay was taken at a steep input.
    double steepPs = conditions.sourceSlewPs();
    double slewPs = part.slewPs(steepPs, net.totalFf());
    double passedOnPs =
        below.stream()
            .mapToDouble(
                item ->
                    item.node() instanceof Driver next
                        ? next.cellPart().delayPs(slewPs, 0) - next.cellPart().delayPs(steepPs, 0)
                        : 0)
            .average()
            .orElse(0);
    return new Item(driver, delayPs + part.delayPs(steepPs, net.totalFf()) + passedOnPs);
  }
}
