package org.tacet.engine.contango;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.contango.Options.Choice;
import org.tacet.engine.contango.Options.Option;
import org.tacet.engine.embedding.UnitWire;

/**
 * Inserts composite inverters by van Ginneken's dynamic programme, for the least mean delay plus a
 * price on capacitance, within a slew. Subtrees are joined only with equal numbers of inverters.
 * That corrects polarity as it goes, and makes all paths change alike with the supply.
 */
final class Buffering {
  private static final double SITES_PER_REACH = 12;
  private static final double MOST_SITES = 2000;
  private static final double SLEW_PER_DELAY = 1.9;

  /** How many stages more or fewer than the best so far stay in the running. */
  private static final int WINDOW = 2;

  private static final int[] SIZES =
      IntStream.iterate(1, size -> size <= Parts.LARGEST_COMPOSITE, size -> size + (size + 1) / 2)
          .toArray();

  /**
   * What to aim for.
   *
   * @param wireWeight what a wire's delay costs, against an inverter's: less, as no supply changes
   *     it
   * @param slew a share of the slew to design for
   */
  record Aim(double wireWeight, double slew) {}

  private final Skeleton skeleton;
  private final Parts parts;
  private final UnitWire wire;
  private final double wireWeight;
  private final double slew;
  private final double gateDelay;
  private final double inverterPrice;

  private Buffering(Skeleton skeleton, Aim aim, double price) {
    this.skeleton = skeleton;
    parts = skeleton.parts();
    wire = parts.wire(parts.wide());
    wireWeight = aim.wireWeight;
    slew = aim.slew * parts.slew();
    gateDelay = parts.gateDelay();
    inverterPrice = price * parts.inverterCapacitance();
  }

  /** The strongest buffering that fits the limit, found in some tries at the price. */
  static Tree insert(Skeleton skeleton, Aim aim, int tries) {
    Parts parts = skeleton.parts();
    double bare =
        parts.fixedCapacitance() + skeleton.wireLength() * parts.wire(parts.wide()).capacitance();
    double room = Math.max(0.98 * parts.contest().capacitanceLimit().value() - bare, 0.01 * bare);
    double lowest = 8 * parts.tick() / bare;
    double price = Math.max(lowest, 20 * gateShare(parts, bare, room) / room);
    Option best = new Buffering(skeleton, aim, price).solve();
    for (int k = 1; k < tries; k++) {
      double spent = best.inverters() * parts.inverterCapacitance() / room;
      double next = Math.max(lowest, price * Math.max(0.1, Math.min(10, spent * spent)));
      if (Math.abs(next / price - 1) < 0.1) {
        break;
      }
      price = next;
      best = new Buffering(skeleton, aim, price).solve();
    }
    return new Tree(skeleton, flatten(best));
  }

  /** About the delay of one stage, if all the room goes to inverters. */
  private static double gateShare(Parts parts, double bare, double room) {
    return parts.gateDelay() * (1 + bare / room);
  }

  private static List<Choice> flatten(Option option) {
    List<Choice> all = new ArrayList<>();
    all.add(option.choice());
    for (int k = 0; k < all.size(); k++) {
      Stream.of(all.get(k).first, all.get(k).second).filter(Objects::nonNull).forEach(all::add);
    }
    return all.stream().filter(choice -> choice.size > 0).toList();
  }

  private Option solve() {
    Map<Integer, Options> open = new HashMap<>();
    double[] shares = new double[skeleton.size()];
    Arrays.fill(shares, 0, skeleton.sinks(), 1.0 / skeleton.sinks());
    for (int join = skeleton.sinks(); join < skeleton.size(); join++) {
      int left = skeleton.left(join);
      int right = skeleton.right(join);
      Options one = climb(left, take(left, open), shares[left]);
      Options other = climb(right, take(right, open), shares[right]);
      pad(left, one, other, shares[left]);
      pad(right, other, one, shares[right]);
      shares[join] = shares[left] + shares[right];
      open.put(join, join(one, other));
    }
    int root = skeleton.size() - 1;
    Options top = climb(root, take(root, open), 1);
    pad(root, top, new Options(top.fewest() + 1), 1);
    // The source inverts, so an odd number must follow.
    return IntStream.rangeClosed(top.fewest(), top.most())
        .filter(stages -> stages % 2 == 1)
        .boxed()
        .flatMap(stages -> top.with(stages).stream())
        .min(Comparator.comparingDouble(option -> drivenCost(option, parts.sourceSize(), 1)))
        .orElseThrow();
  }

  private Options take(int node, Map<Integer, Options> open) {
    if (node >= skeleton.sinks()) {
      return Objects.requireNonNull(open.remove(node));
    }
    Options sink = new Options(0);
    sink.with(0).add(new Option(parts.list().sinks().get(node).load(), 0, 0, 0, null));
    return sink;
  }

  /** Takes a node's options to the top of its route, for a share of all sinks. */
  private Options climb(int node, Options options, double share) {
    Route route = skeleton.route(node);
    double at = route.length();
    if (skeleton.takesBuffers(node)) {
      for (double site : route.sites(Math.max(parts.reach() / SITES_PER_REACH, at / MOST_SITES))) {
        extend(options, at - site, share);
        at = site;
        for (int stages = options.fewest(), most = options.most(); stages <= most; stages++) {
          addBuffers(node, site, options, stages, share);
        }
        narrow(options, share);
      }
    }
    extend(options, at, share);
    return options;
  }

  private void extend(Options options, double length, double share) {
    for (int stages = options.fewest(); stages <= options.most() && length > 0; stages++) {
      options
          .with(stages)
          .replaceAll(
              option -> {
                double delay = wire.delay(length, option.load());
                return new Option(
                    option.load() + wire.capacitance() * length,
                    option.cost() + share * wireWeight * delay,
                    option.elmore() + delay,
                    option.inverters(),
                    option.choice());
              });
    }
  }

  private void addBuffers(int node, double site, Options options, int stages, double share) {
    List<Option> below = options.with(stages);
    List<Option> above = options.with(stages + 1);
    double heaviest = below.get(below.size() - 1).load();
    double least = Double.POSITIVE_INFINITY;
    for (int size : SIZES) {
      Option best = below.get(0);
      double cost = Double.POSITIVE_INFINITY;
      for (Option option : below) {
        double own = drivenCost(option, size, share) + size * inverterPrice;
        best = own < cost ? option : best;
        cost = Math.min(cost, own);
      }
      if (size > 1 && (cost >= least || size * parts.inputLoad() > heaviest)) {
        break;
      }
      least = cost;
      above.add(
          new Option(
              size * parts.inputLoad(),
              cost,
              0,
              best.inverters() + size,
              new Choice(node, site, size, best.choice(), null)));
    }
    Options.prune(above, this::leastCost);
  }

  private double drivenCost(Option option, double size, double share) {
    double delay = Parts.PS * parts.ohms() * option.load() / size + gateDelay;
    return option.cost() + share * delay + penalty(delay + option.elmore());
  }

  /** With the strongest driver that is of any use. */
  private double leastCost(Option option) {
    return option.cost() + penalty(2 * gateDelay + option.elmore());
  }

  /** A slew that is too slow is dear and not forbidden, so that there is always a best tree. */
  private double penalty(double delay) {
    double excess = SLEW_PER_DELAY * delay - slew;
    return excess <= 0 ? 0 : excess * (100 + 1000 * inverterPrice / gateDelay);
  }

  /** Drops the numbers of stages that are far from the most promising one. */
  private void narrow(Options options, double share) {
    int best = options.fewest();
    int hopeless = best - 1;
    double least = Double.POSITIVE_INFINITY;
    double perLoad = 2 * Math.sqrt(share * Parts.PS * parts.ohms() * inverterPrice);
    for (int stages = options.fewest(); stages <= options.most(); stages++) {
      boolean drivable = false;
      for (Option option : options.with(stages)) {
        double cost = leastCost(option) + perLoad * Math.sqrt(option.load());
        best = cost < least ? stages : best;
        least = Math.min(least, cost);
        drivable |= leastCost(option) == option.cost();
      }
      hopeless = !drivable && hopeless == stages - 1 ? stages : hopeless;
    }
    options.keep(Math.max(best - WINDOW, Math.min(best, hopeless + 1)), best + WINDOW);
  }

  /** Stacks inverters at the top of a route until it has as many as its sibling can have. */
  private void pad(int node, Options options, Options sibling, double share) {
    Route route = skeleton.route(node);
    while (skeleton.takesBuffers(node)
        && options.most()
            < Math.max(sibling.fewest(), Math.min(sibling.most(), sibling.fewest() + WINDOW))) {
      addBuffers(node, route.freeFrom(0), options, options.most(), share);
    }
  }

  private Options join(Options one, Options other) {
    Options joined = new Options(Math.max(one.fewest(), other.fewest()));
    for (int stages = joined.fewest(); stages <= Math.min(one.most(), other.most()); stages++) {
      List<Option> pairs = joined.with(stages);
      for (Option a : one.with(stages)) {
        for (Option b : other.with(stages)) {
          pairs.add(
              new Option(
                  a.load() + b.load(),
                  a.cost() + b.cost(),
                  Math.max(a.elmore(), b.elmore()),
                  a.inverters() + b.inverters(),
                  a.choice() == null ? b.choice() : new Choice(-1, 0, 0, a.choice(), b.choice())));
        }
      }
      Options.prune(pairs, this::leastCost);
    }
    return joined;
  }
}
