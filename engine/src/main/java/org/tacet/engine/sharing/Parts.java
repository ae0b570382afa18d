package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;

/** Splits a forest into parts that share no sink, and merges sinks that would always act alike. */
final class Parts {
  /** Sinks with the same sites and the same break-even share choose the same site. */
  private record Kind(IntList sites, double breakEven) {}

  private Parts() {}

  /** Solves the smallest parts first, so that the work they leave over goes to the larger ones. */
  static Selection solveEach(Forest forest, Work work, BiFunction<Forest, Work, Selection> solver) {
    List<Forest> parts = split(forest);
    work.spend(20 * forest.size());
    long sizeLeft = parts.stream().mapToLong(Forest::size).sum();
    List<Selection> selections = new ArrayList<>();
    for (Forest part : parts) {
      selections.add(solver.apply(part, work.portion(part.size() / (double) sizeLeft)));
      sizeLeft -= part.size();
    }
    return Selection.join(selections);
  }

  static List<Forest> split(Forest forest) {
    int[] all = IntStream.range(0, forest.siteCount()).toArray();
    int[] roots = new int[all.length];
    UnionFind<Integer> joined = new UnionFind<>(Set.of());
    for (int site : all) {
      roots[site] = forest.parent(site) == Sharing.NONE ? site : roots[forest.parent(site)];
      if (roots[site] == site) {
        joined.addElement(site);
      }
    }
    Map<Kind, IntList> kinds = kinds(forest, forest.sitesOfSinks(all));
    for (Kind kind : kinds.keySet()) {
      IntList sites = kind.sites();
      for (int k = 1; k < sites.size(); k++) {
        if (roots[sites.getInt(k - 1)] != roots[sites.getInt(k)]) {
          joined.union(roots[sites.getInt(k - 1)], roots[sites.getInt(k)]);
        }
      }
    }

    Map<Integer, List<Sink>> sinks = new HashMap<>();
    int[] sinkPositions = new int[forest.sinks().size()];
    Arrays.fill(sinkPositions, Sharing.NONE);
    kinds.forEach(
        (kind, members) -> {
          List<Sink> part =
              sinks.computeIfAbsent(
                  joined.find(roots[kind.sites().getInt(0)]), unused -> new ArrayList<>());
          sinkPositions[members.getInt(0)] = part.size();
          part.add(merged(forest, members));
        });

    Map<Integer, List<Forest.Node>> nodes = new LinkedHashMap<>();
    int[] positions = new int[all.length];
    for (int site : all) {
      List<Forest.Node> part =
          nodes.computeIfAbsent(joined.find(roots[site]), unused -> new ArrayList<>());
      positions[site] = part.size();
      int[] own = forest.sinksOf(site, sink -> sinkPositions[sink] != Sharing.NONE).clone();
      Arrays.setAll(own, k -> sinkPositions[own[k]]);
      int parent = roots[site] == site ? Sharing.NONE : positions[forest.parent(site)];
      part.add(new Forest.Node(forest.site(site), parent, own));
    }
    return nodes.entrySet().stream()
        .map(part -> new Forest(part.getValue(), sinks.getOrDefault(part.getKey(), List.of())))
        .sorted(Comparator.comparingLong(Forest::size))
        .toList();
  }

  private static Map<Kind, IntList> kinds(Forest forest, int[][] sitesOfSinks) {
    Map<Kind, IntList> kinds = new LinkedHashMap<>();
    for (int sink = 0; sink < sitesOfSinks.length; sink++) {
      Sink costs = forest.sinks().get(sink);
      if (sitesOfSinks[sink].length > 0 && costs.otherwiseCost() > 0) {
        Kind kind =
            new Kind(IntList.of(sitesOfSinks[sink]), costs.otherwiseCost() / costs.clockCost());
        kinds.computeIfAbsent(kind, unused -> new IntArrayList()).add(sink);
      }
    }
    return kinds;
  }

  private static Sink merged(Forest forest, IntList members) {
    double clockCost = 0;
    double otherwiseCost = 0;
    for (int member : members) {
      clockCost += forest.sinks().get(member).clockCost();
      otherwiseCost += forest.sinks().get(member).otherwiseCost();
    }
    return new Sink(clockCost, otherwiseCost);
  }
}
