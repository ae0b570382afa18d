package org.tacet.engine.sharing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.Predicate;

/**
 * Drops each candidate that a single rival could replace at no loss, whatever else is chosen.
 *
 * <p>Man's second rule, the same registers at a higher probability, is a special case. His third
 * drops a candidate whose registers outside a sharper rival cannot pay for a gate. That overlooks
 * the rival's own gate, and would drop the best gate of a 4-bit counter, so here the rival is paid
 * for. His fourth, which hands registers to a sharper rival, is left to {@link DualAscent}, which
 * does so only with a proof.
 */
final class Dominance {
  private final SharingProblem problem;
  private final Forest roots;
  private final Work work;

  private Dominance(SharingProblem problem, Forest roots, Work work) {
    this.problem = problem;
    this.roots = roots;
    this.work = work;
  }

  /** The sites that {@code spared} accepts are kept in any case. */
  static Forest prune(SharingProblem problem, Forest roots, Predicate<Site> spared, Work work) {
    Dominance dominance = new Dominance(problem, roots, work);
    int[][] sitesOfSinks = roots.sitesOfSinks(roots.sitesByShare());
    BitSet dropped = new BitSet();
    for (int site = roots.siteCount() - 1; site >= 0 && !work.isSpent(); site--) {
      // A rival most likely serves every sink, so those of the sink with the fewest are enough.
      int[] rivals =
          Arrays.stream(roots.sinksOf(site))
              .mapToObj(sink -> sitesOfSinks[sink])
              .min(Comparator.comparingInt(sites -> sites.length))
              .orElse(new int[0]);
      if (!spared.test(roots.site(site))) {
        dropped.set(site, dominance.hasReplacement(site, rivals, dropped));
      }
    }
    return roots.keep(site -> !dropped.get(site), roots::sinksOf);
  }

  private boolean hasReplacement(int site, int[] rivals, BitSet dropped) {
    for (int rival : rivals) {
      work.spend(5);
      if (roots.site(rival).share() > roots.site(site).share()) {
        break;
      }
      if (rival != site
          && !dropped.get(rival)
          && (problem.stages() == 1 ? replacesAlone(rival, site) : replacesInChains(rival, site))) {
        return true;
      }
    }
    return false;
  }

  /** The rival's gate is cheaper by no less than the sinks that it cannot serve would lose. */
  private boolean replacesAlone(int rival, int site) {
    double margin = roots.site(site).cost() - roots.site(rival).cost();
    int[] sinks = roots.sinksOf(site);
    for (int k = 0; k < sinks.length && margin >= 0; k++) {
      if (!serves(rival, sinks[k])) {
        margin -= Math.max(0, roots.gain(site, sinks[k]));
      }
    }
    return margin >= 0;
  }

  /** In a chain, a lower probability is not enough: the rival must be shut whenever the site is. */
  private boolean replacesInChains(int rival, int site) {
    int rivalCandidate = roots.site(rival).candidate();
    Candidate better = problem.candidates().get(rivalCandidate);
    Candidate worse = problem.candidates().get(roots.site(site).candidate());
    return better.clockCost() <= worse.clockCost()
        && better.passCost() <= worse.passCost()
        && better.fixedCost() <= worse.fixedCost()
        && roots.site(rival).stagesBelow() >= roots.site(site).stagesBelow()
        && Arrays.stream(roots.sinksOf(site)).allMatch(sink -> serves(rival, sink))
        && work.tryToSpend(2 * problem.probabilities().workPerCandidate())
        && problem.probabilities().implies(rivalCandidate, roots.site(site).candidate());
  }

  private boolean serves(int site, int sink) {
    work.spend(10);
    return Arrays.binarySearch(roots.sinksOf(site), sink) >= 0;
  }
}
