package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Bounds the saving by a feasible answer to the dual of the linear relaxation, after Erlenkotter
 * for one stage and Wong for cascades.
 *
 * <p>Each sink starts with a claim to its best gain, as if gates were free. The sinks then take
 * turns to lower their claims. Whatever a sink would gain at a site beyond its claim, it pays
 * towards that site, and when the site is paid for, towards the parent. It stops when a whole chain
 * is paid for. At any moment, no selection saves more than the sum of the claims less what is
 * unpaid of its sites.
 */
final class DualAscent {
  /** Small steps spread the payments evenly; growing ones keep the rounds few. */
  private static final double FIRST_STEP = 0.002;

  private static final double GROWTH = 0.2;

  private final Forest forest;
  private final int[][] sitesOfSinks;
  private final int[] parents;
  private final double[] claims;
  private final double[] unpaid;
  private final double[] payments;
  private final IntList payees = new IntArrayList();
  private final double mostSaving;

  DualAscent(Forest forest, Work work) {
    this.forest = forest;
    sitesOfSinks = forest.sitesOfSinks(forest.sitesByShare());
    parents = forest.nodes().stream().mapToInt(Forest.Node::parent).toArray();
    unpaid = forest.nodes().stream().mapToDouble(node -> node.site().cost()).toArray();
    payments = new double[unpaid.length];
    claims = new double[sitesOfSinks.length];
    Arrays.setAll(claims, this::bestGain);
    IntList active =
        IntArrayList.toList(IntStream.range(0, claims.length).filter(sink -> claims[sink] > 0));
    // A sink with few sites uses up little of what the others could pay.
    active.sort((a, b) -> Integer.compare(sitesOfSinks[a].length, sitesOfSinks[b].length));
    while (!active.isEmpty()) {
      IntList next = new IntArrayList();
      for (int sink : active) {
        if (!work.isSpent() && lower(sink, work)) {
          next.add(sink);
        }
      }
      active = next;
    }
    mostSaving = Arrays.stream(claims).sum();
  }

  double mostSaving() {
    return mostSaving;
  }

  /** A selection with this site falls short of the bound by at least this much. */
  double shortfall(int site) {
    double sum = 0;
    for (int at = site; at != Sharing.NONE; at = parents[at]) {
      sum += unpaid[at];
    }
    return sum;
  }

  /** Keeps a known answer, and only those other sites and sinks that a better one could use. */
  Forest narrowed(Selection known) {
    Set<Site> kept = Set.copyOf(known.sites());
    double gap = mostSaving - known.saving();
    return forest.keep(
        site -> shortfall(site) < gap || kept.contains(forest.site(site)),
        site -> {
          double least = shortfall(site) - gap;
          return kept.contains(forest.site(site))
              ? forest.sinksOf(site)
              : forest.sinksOf(site, sink -> forest.gain(site, sink) - claims[sink] > least);
        });
  }

  private double bestGain(int sink) {
    int[] sites = sitesOfSinks[sink];
    return sites.length == 0 ? 0 : Math.max(0, forest.gain(sites[0], sink));
  }

  /** Lowers a claim by one step, and says whether it might go lower. */
  private boolean lower(int sink, Work work) {
    int[] sites = sitesOfSinks[sink];
    double claim = claims[sink];
    double best = bestGain(sink);
    double wanted = Math.max(0, claim - Math.max(FIRST_STEP * best, GROWTH * (best - claim)));
    double lowered = wanted;
    int reached = 0;
    for (; reached < sites.length && forest.gain(sites[reached], sink) > lowered; reached++) {
      double gain = Math.min(claim, forest.gain(sites[reached], sink));
      lowered = Math.max(lowered, gain - shortfall(sites[reached]));
    }
    for (int k = 0; k < reached; k++) {
      offer(sites[k], Math.min(claim, forest.gain(sites[k], sink)) - lowered);
    }
    for (int k = 0; k < payees.size(); k++) {
      int site = payees.getInt(k);
      unpaid[site] -= payments[site];
      payments[site] = 0;
    }
    payees.clear();
    work.spend(20 + 6L * reached);
    claims[sink] = lowered;
    return lowered <= wanted && lowered > 0 && lowered < claim;
  }

  /** A sink uses one chain only, so it owes a parent the most that any child passes on. */
  private void offer(int site, double amount) {
    double rest = amount;
    for (int at = site; at != Sharing.NONE && rest > 0; at = parents[at]) {
      double payment = Math.min(rest, unpaid[at]);
      if (payment > payments[at]) {
        if (payments[at] == 0) {
          payees.add(at);
        }
        payments[at] = payment;
      }
      rest -= payment;
    }
  }
}
