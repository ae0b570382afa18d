package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sites and the sinks that each could serve: a facility location problem in which a site can be
 * open only if its parent is. Both are known by position, and a parent comes before its children.
 * Each sink takes the best open site, so a set of sites is a whole answer.
 */
final class Forest {
  /** Differences below this share of the whole cost are rounding. */
  static final double PRECISION = 1e-10;

  /** A site, its parent's position or {@link Sharing#NONE}, and its sinks in rising order. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Node(Site site, int parent, int[] sinks) {}

  private final List<Node> nodes;
  private final List<Sink> sinks;
  private final double[] clockCosts;
  private final double[] otherwiseCosts;
  private final double[] shares;
  private final long size;
  private final double tolerance;

  Forest(List<Node> nodes, List<Sink> sinks) {
    this.nodes = nodes;
    this.sinks = sinks;
    clockCosts = sinks.stream().mapToDouble(Sink::clockCost).toArray();
    otherwiseCosts = sinks.stream().mapToDouble(Sink::otherwiseCost).toArray();
    shares = nodes.stream().mapToDouble(node -> node.site().share()).toArray();
    size = nodes.stream().mapToLong(node -> 1 + node.sinks().length).sum();
    tolerance = PRECISION * Arrays.stream(otherwiseCosts).sum();
  }

  /** Every candidate, straight on the free clock. */
  static Forest ofRoots(SharingProblem problem) {
    List<Node> nodes = new ArrayList<>();
    for (Candidate candidate : problem.candidates()) {
      Site site = new Site(problem, nodes.size(), null);
      nodes.add(new Node(site, Sharing.NONE, candidate.sinks().toIntArray()));
    }
    return new Forest(nodes, problem.sinks());
  }

  List<Node> nodes() {
    return nodes;
  }

  List<Sink> sinks() {
    return sinks;
  }

  int siteCount() {
    return nodes.size();
  }

  /** The number of sites, and of pairs of a site and a sink. */
  long size() {
    return size;
  }

  double tolerance() {
    return tolerance;
  }

  Site site(int site) {
    return nodes.get(site).site();
  }

  int parent(int site) {
    return nodes.get(site).parent();
  }

  int[] sinksOf(int site) {
    return nodes.get(site).sinks();
  }

  /** What a sink saves behind a site. It may be negative. */
  double gain(int site, int sink) {
    return otherwiseCosts[sink] - clockCosts[sink] * shares[site];
  }

  /** What a site saves if it has all its sinks to itself and its parent is free. */
  double savingAlone(int site) {
    double saving = -site(site).cost();
    for (int sink : sinksOf(site)) {
      saving += Math.max(0, gain(site, sink));
    }
    return saving;
  }

  /** The sites by rising key. Ties keep their order. */
  int[] sitesBy(IntToDoubleFunction key) {
    int[] order = IntStream.range(0, siteCount()).toArray();
    double[] keys = Arrays.stream(order).mapToDouble(key).toArray();
    DoubleArrays.radixSortIndirect(order, keys, true);
    return order;
  }

  int[] sitesByShare() {
    return sitesBy(site -> shares[site]);
  }

  /** For each sink, its sites among those given, in their order. */
  int[][] sitesOfSinks(int[] sites) {
    int[] counts = new int[sinks.size()];
    for (int site : sites) {
      for (int sink : sinksOf(site)) {
        counts[sink]++;
      }
    }
    int[][] lists = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int site : sites) {
      for (int sink : sinksOf(site)) {
        lists[sink][lists[sink].length - counts[sink]--] = site;
      }
    }
    return lists;
  }

  /** Prices some sites together with their ancestors. */
  Selection select(BitSet chosen, double mostSaving) {
    BitSet open = (BitSet) chosen.clone();
    double[] gains = new double[sinks.size()];
    double saving = 0;
    for (int site = open.length() - 1; site >= 0; site = open.previousSetBit(site - 1)) {
      if (parent(site) != Sharing.NONE) {
        open.set(parent(site));
      }
      saving -= site(site).cost();
      for (int sink : sinksOf(site)) {
        gains[sink] = Math.max(gains[sink], gain(site, sink));
      }
    }
    saving += Arrays.stream(gains).sum();
    return new Selection(
        open.stream().mapToObj(this::site).toList(), saving, Math.max(saving, mostSaving));
  }

  /** Keeps the sites that pass a test with all their ancestors, and gives each its new sinks. */
  Forest keep(IntPredicate isKept, IntFunction<int[]> sinksKept) {
    List<Node> kept = new ArrayList<>();
    int[] positions = new int[siteCount()];
    for (int site = 0; site < siteCount(); site++) {
      boolean isRoot = parent(site) == Sharing.NONE;
      int parent = isRoot ? Sharing.NONE : positions[parent(site)];
      positions[site] = Sharing.NONE;
      if ((isRoot || parent != Sharing.NONE) && isKept.test(site)) {
        positions[site] = kept.size();
        kept.add(new Node(site(site), parent, sinksKept.apply(site)));
      }
    }
    return new Forest(kept, sinks);
  }

  /** The sinks of a site that pass a test. */
  int[] sinksOf(int site, IntPredicate test) {
    int[] kept = new int[sinksOf(site).length];
    int count = 0;
    for (int sink : sinksOf(site)) {
      if (test.test(sink)) {
        kept[count++] = sink;
      }
    }
    return count == kept.length ? sinksOf(site) : Arrays.copyOf(kept, count);
  }

  /** Without the sites that cannot pay even with their children's help, and what gains nothing. */
  Forest paying() {
    double[] most = new double[siteCount()];
    for (int site = siteCount() - 1; site >= 0; site--) {
      most[site] += savingAlone(site);
      if (parent(site) != Sharing.NONE) {
        most[parent(site)] += Math.max(0, most[site]);
      }
    }
    return keep(site -> most[site] > 0, site -> sinksOf(site, sink -> gain(site, sink) > 0));
  }
}
