package org.tacet.engine.grouping;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;

/**
 * Groups registers that idle in the same cycles by repeated maximum-weight matching (Han, Kim, Yi
 * and Shin, "Register Grouping for Synthesis of Clock Gating Logic"). Clusters that do not pay are
 * taken apart and matched again. Each cluster is paired only with its k best partners, so a round
 * has O(nk) edges.
 */
public final class MatchingGrouper implements RegisterGrouper {
  private static final int PARTNERS = 6;
  private static final int REGROUPINGS = 2;

  /** The matching is exact on whole numbers, so gains are scaled to this and rounded. */
  private static final double LARGEST_WEIGHT = 1e5;

  @Override
  public List<Cluster> group(List<Cluster> registers, GroupCosts costs) {
    List<Cluster> clusters = registers;
    for (int round = 0; ; round++) {
      clusters = Refinement.improve(matchRepeatedly(clusters, costs), registers, costs);
      if (round == REGROUPINGS) {
        return clusters;
      }
      BitSet gated = new BitSet();
      clusters.forEach(cluster -> cluster.members().forEach(gated::set));
      List<Cluster> left =
          IntStream.range(0, registers.size())
              .filter(member -> !gated.get(member))
              .mapToObj(registers::get)
              .toList();
      clusters =
          Stream.concat(
                  clusters.stream(),
                  matchRepeatedly(left, costs).stream()
                      .filter(cluster -> costs.savingUw(cluster) > 0))
              .toList();
    }
  }

  /** Joins pairs until no pair gains, as if every cluster had to have a gate. */
  static List<Cluster> matchRepeatedly(List<Cluster> start, GroupCosts costs) {
    List<Cluster> clusters = start;
    for (int count = -1; count != clusters.size(); ) {
      count = clusters.size();
      clusters = matchOnce(clusters, costs);
    }
    return clusters;
  }

  private static List<Cluster> matchOnce(List<Cluster> clusters, GroupCosts costs) {
    List<List<Neighbours.Link>> links = Neighbours.find(clusters, costs, PARTNERS);
    double largestUw =
        links.stream().flatMap(List::stream).mapToDouble(Neighbours.Link::gainUw).max().orElse(0);
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleWeightedGraph<>(
            SupplierUtil.createIntegerSupplier(clusters.size()), DefaultWeightedEdge::new);
    for (int from = 0; from < links.size(); from++) {
      for (Neighbours.Link link : links.get(from)) {
        if (link.gainUw() > 0 && !graph.containsEdge(from, link.to())) {
          graph.addVertex(from);
          graph.addVertex(link.to());
          graph.setEdgeWeight(
              graph.addEdge(from, link.to()),
              Math.ceil(link.gainUw() / largestUw * LARGEST_WEIGHT));
        }
      }
    }
    int[] mates = IntStream.range(0, clusters.size()).toArray();
    if (!graph.edgeSet().isEmpty()) {
      for (DefaultWeightedEdge edge :
          new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE).getMatching()) {
        mates[graph.getEdgeSource(edge)] = graph.getEdgeTarget(edge);
        mates[graph.getEdgeTarget(edge)] = graph.getEdgeSource(edge);
      }
    }
    return IntStream.range(0, mates.length)
        .filter(k -> mates[k] >= k)
        .mapToObj(
            k -> mates[k] == k ? clusters.get(k) : clusters.get(k).with(clusters.get(mates[k])))
        .toList();
  }
}
