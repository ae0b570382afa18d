package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Grows a forest of roots into cascades. A chain is valid for just the sinks that each of its
 * candidates is valid for, so no new condition has to be proved.
 */
final class Chains {
  private static final int WORK_PER_SITE = 100;
  private static final int WORK_PER_PAIR = 4;

  private final SharingProblem problem;
  private final Forest roots;
  private final Work work;
  private final List<Forest.Node> nodes;
  private final int[][] rootsOfSinks;
  private final IntList[] common;
  private boolean complete = true;

  Chains(SharingProblem problem, Forest roots, Work work) {
    this.problem = problem;
    this.roots = roots;
    this.work = work;
    nodes = new ArrayList<>(roots.nodes());
    rootsOfSinks = roots.sitesOfSinks(IntStream.range(0, roots.siteCount()).toArray());
    common = new IntList[roots.siteCount()];
    Arrays.setAll(common, unused -> new IntArrayList());
  }

  /** Every chain that could pay, unless the work runs out. */
  Optional<Forest> all() {
    long pairs = 0;
    for (int[] sites : rootsOfSinks) {
      long parents =
          Arrays.stream(sites).filter(site -> roots.site(site).stagesBelow() > 0).count();
      pairs += parents * sites.length;
    }
    if (pairs * WORK_PER_PAIR > work.left()) {
      return Optional.empty();
    }
    Forest forest = grow(unused -> rootsOfSinks);
    return complete ? Optional.of(forest) : Optional.empty();
  }

  /**
   * The chains with at most one candidate from outside a good answer: new parents above its gates,
   * and new children below them.
   */
  Forest around(Selection answer) {
    IntSet chosen = IntOpenHashSet.toSet(answer.sites().stream().mapToInt(Site::candidate));
    int[][] chosenOfSinks =
        roots.sitesOfSinks(
            IntStream.range(0, roots.siteCount())
                .filter(root -> chosen.contains(roots.site(root).candidate()))
                .toArray());
    return grow(parent -> chosen.containsAll(parent.chain()) ? rootsOfSinks : chosenOfSinks);
  }

  /** Stage by stage, and the most promising parents first, in case the work runs out. */
  private Forest grow(Function<Site, int[][]> partners) {
    IntList parents = new IntArrayList(roots.sitesBy(root -> -roots.savingAlone(root)));
    for (int k = 0; k < parents.size() && complete; k++) {
      Site parent = nodes.get(parents.getInt(k)).site();
      if (parent.stagesBelow() > 0) {
        int first = nodes.size();
        addChildren(parents.getInt(k), partners.apply(parent));
        IntStream.range(first, nodes.size()).forEach(parents::add);
      }
    }
    return new Forest(nodes, roots.sinks());
  }

  private void addChildren(int position, int[][] partnersOfSinks) {
    Site parent = nodes.get(position).site();
    IntList partners = new IntArrayList();
    for (int sink : nodes.get(position).sinks()) {
      work.spend((long) WORK_PER_PAIR * partnersOfSinks[sink].length);
      for (int root : partnersOfSinks[sink]) {
        if (common[root].isEmpty()) {
          partners.add(root);
        }
        common[root].add(sink);
      }
    }
    IntList chain = parent.chain();
    long queryWork =
        WORK_PER_SITE + (chain.size() + 1) * problem.probabilities().workPerCandidate();
    for (int root : partners) {
      int candidate = roots.site(root).candidate();
      IntList sinks = common[root];
      complete &= !work.isSpent();
      if (complete
          && !chain.contains(candidate)
          && gain(parent, 0, sinks)
              > problem.candidates().get(candidate).gateCost(parent.share(), 0)) {
        work.spend(queryWork);
        Site child = new Site(problem, candidate, parent);
        // Gates further down may still pass less, unless this one stops nothing and is of no use.
        double least = child.stagesBelow() > 0 ? 0 : child.share();
        if (child.share() < parent.share() && gain(parent, least, sinks) > child.cost()) {
          nodes.add(new Forest.Node(child, position, sinks.toIntArray()));
        }
      }
      sinks.clear();
    }
  }

  /** What sinks would gain at some share, over staying with the parent or with no gate. */
  private double gain(Site parent, double share, IntList sinks) {
    double gain = 0;
    for (int k = 0; k < sinks.size(); k++) {
      Sink sink = roots.sinks().get(sinks.getInt(k));
      double before = Math.min(sink.otherwiseCost(), sink.clockCost() * parent.share());
      gain += Math.max(0, before - sink.clockCost() * share);
    }
    return gain;
  }
}
