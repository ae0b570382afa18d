package org.tacet.engine.grouping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import org.tacet.engine.activity.Bits;

/**
 * The two groupings that Han and others compare matching with. Each assesses its clusters only at
 * the end.
 */
public final class Baselines {
  private static final double LEAST_SIMILARITY = 0.7;

  /** Joins the pair that gains most, again and again. */
  public static final RegisterGrouper GREEDY = Baselines::greedy;

  /** Grows a cluster from the most similar pair while some register is similar enough to it. */
  public static final RegisterGrouper CAST = Baselines::cast;

  private record Pair(int a, int b, double score) {}

  private Baselines() {}

  private static List<Cluster> greedy(List<Cluster> registers, GroupCosts costs) {
    List<Cluster> clusters = new ArrayList<>();
    PriorityQueue<Pair> pairs =
        new PriorityQueue<>(Comparator.comparingDouble(Pair::score).reversed());
    Consumer<Cluster> add =
        cluster -> {
          double ownUw = costs.savingUw(cluster);
          for (int other = 0; other < clusters.size(); other++) {
            double gainUw =
                clusters.get(other) == null
                    ? 0
                    : costs.savingUw(cluster, clusters.get(other))
                        - ownUw
                        - costs.savingUw(clusters.get(other));
            if (gainUw > 0) {
              pairs.add(new Pair(other, clusters.size(), gainUw));
            }
          }
          clusters.add(cluster);
        };
    registers.forEach(add);
    for (Pair pair = pairs.poll(); pair != null; pair = pairs.poll()) {
      if (clusters.get(pair.a()) != null && clusters.get(pair.b()) != null) {
        add.accept(clusters.set(pair.a(), null).with(clusters.set(pair.b(), null)));
      }
    }
    return clusters.stream()
        .filter(cluster -> cluster != null && costs.savingUw(cluster) > 0)
        .toList();
  }

  private static List<Cluster> cast(List<Cluster> registers, GroupCosts costs) {
    List<Pair> seeds = new ArrayList<>();
    for (int b = 0; b < registers.size(); b++) {
      for (int a = 0; a < b; a++) {
        seeds.add(new Pair(a, b, similarity(registers.get(a), registers.get(b), costs)));
      }
    }
    seeds.removeIf(pair -> pair.score() < LEAST_SIMILARITY);
    seeds.sort(Comparator.comparingDouble(Pair::score).reversed());
    Set<Cluster> left = new LinkedHashSet<>(registers);
    List<Cluster> clusters = new ArrayList<>();
    for (Pair seed : seeds) {
      if (left.contains(registers.get(seed.b())) && left.remove(registers.get(seed.a()))) {
        clusters.add(grown(registers.get(seed.a()), left, costs));
      }
    }
    return clusters.stream().filter(cluster -> costs.savingUw(cluster) > 0).toList();
  }

  private static Cluster grown(Cluster seed, Set<Cluster> left, GroupCosts costs) {
    Cluster best = null;
    double most = LEAST_SIMILARITY;
    for (Cluster other : left) {
      double similarity = similarity(seed, other, costs);
      if (similarity > most) {
        best = other;
        most = similarity;
      }
    }
    return left.remove(best) ? grown(seed.with(best), left, costs) : seed;
  }

  /** The edges at which both idle, over those at which either does. */
  private static double similarity(Cluster a, Cluster b, GroupCosts costs) {
    int both = Bits.countBoth(a.open(), b.open());
    int either = Bits.count(a.open()) + Bits.count(b.open()) - both;
    return Double.isFinite(costs.savingUw(a, b))
        ? (costs.edges() - either) / (double) Math.max(1, costs.edges() - both)
        : 0;
  }
}
