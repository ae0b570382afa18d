package org.tacet.engine.tree;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.tacet.engine.activity.Bits;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.plan.NetworkRules;

/**
 * Finds the gates that are worth a joint gate above them: those that are near each other and idle
 * in the same cycles (Donno and others, "Clock-Tree Power Optimization based on RTL Clock-Gating").
 * The paper weighs the two by hand; here both are the power that a merge saves. Groups merge in
 * pairs, level by level.
 */
final class Joiner {
  /** Each group is compared with this many on either side, from left to right and by activity. */
  private static final int PARTNERS = 12;

  /** Without the joint, about this share of its wire would still be needed, and never stop. */
  private static final double WIRE_SPARED = 0.5;

  private final Conditions conditions;
  private final Prices prices;
  private final Signal above;

  /** Some gates. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Group(List<Item> gates, long[] pulses, Point at, double pinsFj, double wireUm) {
    Group plus(Group other) {
      double share = other.gates.size() / (double) (gates.size() + other.gates.size());
      return new Group(
          Stream.concat(gates.stream(), other.gates.stream()).toList(),
          Bits.or(pulses, other.pulses),
          new Point(
              at.x() + share * (other.at.x() - at.x()), at.y() + share * (other.at.y() - at.y())),
          pinsFj + other.pinsFj,
          wireUm + other.wireUm + at.distanceTo(other.at));
    }
  }

  private record Pair(int first, int second, double gainUw) {}

  Joiner(Conditions conditions, Prices prices, Signal above) {
    this.conditions = conditions;
    this.prices = prices;
    this.above = above;
  }

  /** Takes gates that may be joined, and returns them in groups; one alone needs no joint. */
  List<List<Item>> group(List<Item> gates) {
    List<Group> groups = gates.stream().map(this::alone).toList();
    for (List<Pair> pairs = choose(groups); !pairs.isEmpty(); pairs = choose(groups)) {
      List<Group> next = new ArrayList<>();
      BitSet merged = new BitSet();
      for (Pair pair : pairs) {
        next.add(groups.get(pair.first()).plus(groups.get(pair.second())));
        merged.set(pair.first());
        merged.set(pair.second());
      }
      IntStream.range(0, groups.size())
          .filter(k -> !merged.get(k))
          .mapToObj(groups::get)
          .forEach(next::add);
      groups = next;
    }
    return groups.stream()
        .flatMap(
            group ->
                savingUw(group) > 0
                    ? Stream.of(group.gates())
                    : group.gates().stream().map(List::of))
        .toList();
  }

  private Group alone(Item item) {
    Driver gate = (Driver) item.node();
    return new Group(
        List.of(item), gate.signal().pulses(), item.at(), prices.inputFj(gate.cellPart()), 0);
  }

  /** What a joint gate above a group saves, net of its own power. */
  private double savingUw(Group group) {
    Part gate = ((Driver) group.gates().get(0).node()).signal().parts().get(0);
    double wireFj = prices.wireFj(group.wireUm());
    return prices.uwPerFj(above) * (group.pinsFj() + WIRE_SPARED * wireFj - prices.inputFj(gate))
        - prices.uwPerFj(Bits.count(group.pulses())) * (group.pinsFj() + wireFj + gate.outputFj(0))
        - gate.cell().figures().leakageUw();
  }

  private List<Pair> choose(List<Group> groups) {
    Set<Pair> found = new LinkedHashSet<>();
    for (ToDoubleFunction<Group> order :
        List.<ToDoubleFunction<Group>>of(
            group -> group.at().x(), group -> Bits.count(group.pulses()))) {
      double[] keys = groups.stream().mapToDouble(order).toArray();
      int[] sorted = IntStream.range(0, keys.length).toArray();
      IntArrays.mergeSort(sorted, (a, b) -> Double.compare(keys[a], keys[b]));
      for (int i = 0; i < sorted.length; i++) {
        for (int j = i + 1; j < Math.min(sorted.length, i + 1 + PARTNERS); j++) {
          Group a = groups.get(Math.min(sorted[i], sorted[j]));
          Group b = groups.get(Math.max(sorted[i], sorted[j]));
          double gainUw = savingUw(a.plus(b)) - savingUw(a) - savingUw(b);
          if (gainUw > 0) {
            found.add(
                new Pair(Math.min(sorted[i], sorted[j]), Math.max(sorted[i], sorted[j]), gainUw));
          }
        }
      }
    }
    List<Pair> pairs =
        found.stream().sorted(Comparator.comparingDouble(pair -> -pair.gainUw())).toList();
    return conditions.merging() == NetworkRules.Merging.MATCHING
        ? byMatching(pairs)
        : greedily(pairs);
  }

  private static List<Pair> greedily(List<Pair> pairs) {
    BitSet taken = new BitSet();
    List<Pair> chosen = new ArrayList<>();
    for (Pair pair : pairs) {
      if (!taken.get(pair.first()) && !taken.get(pair.second())) {
        taken.set(pair.first());
        taken.set(pair.second());
        chosen.add(pair);
      }
    }
    return chosen;
  }

  private static List<Pair> byMatching(List<Pair> pairs) {
    if (pairs.isEmpty()) {
      return pairs;
    }
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(
            SupplierUtil.createIntegerSupplier(), SupplierUtil.createDefaultWeightedEdgeSupplier());
    IntStream.rangeClosed(0, pairs.stream().mapToInt(Pair::second).max().orElseThrow())
        .forEach(unused -> graph.addVertex());
    for (Pair pair : pairs) {
      graph.setEdgeWeight(
          graph.addEdge(pair.first(), pair.second()),
          Math.ceil(1e4 * pair.gainUw() / pairs.get(0).gainUw()));
    }
    Set<DefaultWeightedEdge> matched =
        new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE).getMatching().getEdges();
    return pairs.stream()
        .filter(pair -> matched.contains(graph.getEdge(pair.first(), pair.second())))
        .toList();
  }
}
