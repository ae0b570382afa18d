package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Improves a selection one move at a time. A move opens a site with its ancestors, opens below it
 * the candidates that are open elsewhere, and closes whatever then no longer pays. That adds a
 * gate, swaps one for several, or puts a parent over chosen gates. A second move takes a parent
 * away. A move that does not save is undone.
 */
final class LocalSearch {
  private final Forest forest;
  private final Work work;
  private final int[] firstChild;
  private final int[] nextSibling;
  private final Int2IntMap rootOfCandidate = new Int2IntOpenHashMap();

  private final BitSet open = new BitSet();
  private final int[] openChildren;
  private final Int2IntOpenHashMap usesOfCandidate = new Int2IntOpenHashMap();
  private final IntArrayList[] openOfSinks;
  private final int[] seats;
  private final double[] gains;

  /** What each sink would lose at its second best site, and the sum of that for each site. */
  private final double[] leads;

  private final double[] worths;
  private double saving;

  private final IntList flipped = new IntArrayList();
  private final IntSet weakened = new IntLinkedOpenHashSet();

  LocalSearch(Forest forest, Predicate<Site> start, Work work) {
    this.forest = forest;
    this.work = work;
    int sites = forest.siteCount();
    firstChild = new int[sites];
    nextSibling = new int[sites];
    Arrays.fill(firstChild, Sharing.NONE);
    for (int site = 0; site < sites; site++) {
      if (forest.parent(site) == Sharing.NONE) {
        rootOfCandidate.put(forest.site(site).candidate(), site);
      } else {
        nextSibling[site] = firstChild[forest.parent(site)];
        firstChild[forest.parent(site)] = site;
      }
    }
    openChildren = new int[sites];
    worths = new double[sites];
    openOfSinks = new IntArrayList[forest.sinks().size()];
    Arrays.setAll(openOfSinks, unused -> new IntArrayList());
    seats = new int[openOfSinks.length];
    Arrays.fill(seats, Sharing.NONE);
    gains = new double[seats.length];
    leads = new double[seats.length];
    IntStream.range(0, sites)
        .filter(site -> start.test(forest.site(site)))
        .forEach(this::openChain);
    open.stream().boxed().toList().forEach(this::closeIfWeak);
  }

  /** Tries the sites in order, until no move saves or the work is spent. */
  Selection improve(int[] order, DualAscent bound) {
    double before;
    do {
      before = saving;
      for (int k = 0; k < order.length && !work.isSpent(); k++) {
        int site = order[k];
        work.spend(5);
        if (bound.mostSaving() - bound.shortfall(site) > saving + forest.tolerance()) {
          attempt(() -> gatherBelow(site));
        }
        if (openChildren[site] > 0) {
          attempt(() -> dissolve(site));
        }
      }
      open.stream().boxed().toList().forEach(this::closeIfWeak);
    } while (saving > before + forest.tolerance() && !work.isSpent());
    return forest.select(open, bound.mostSaving());
  }

  private void attempt(Runnable move) {
    double before = saving;
    flipped.clear();
    weakened.clear();
    move.run();
    // The older gates go first, so that the new ones get their chance.
    int[] fresh = flipped.toIntArray();
    for (int site : fresh) {
      weakened.remove(site);
    }
    for (int site : weakened.toIntArray()) {
      closeIfWeak(site);
    }
    for (int k = fresh.length - 1; k >= 0; k--) {
      closeIfWeak(fresh[k]);
    }
    if (saving <= before + forest.tolerance()) {
      for (int k = flipped.size() - 1; k >= 0; k--) {
        flip(flipped.getInt(k));
      }
      saving = before;
    }
  }

  private void gatherBelow(int site) {
    openChain(site);
    for (int child = firstChild[site]; child != Sharing.NONE; child = nextSibling[child]) {
      work.spend(5);
      if (usesOfCandidate.get(forest.site(child).candidate()) > 0) {
        openChain(child);
      }
    }
  }

  /** Closes a site, and moves the gates below it to the free clock. */
  private void dissolve(int site) {
    for (int child = firstChild[site]; child != Sharing.NONE; child = nextSibling[child]) {
      work.spend(1);
      if (open.get(child)) {
        dissolve(child);
        openChain(rootOfCandidate.getOrDefault(forest.site(child).candidate(), Sharing.NONE));
      }
    }
    flip(site);
  }

  private void openChain(int site) {
    if (site != Sharing.NONE && !open.get(site)) {
      openChain(forest.parent(site));
      flip(site);
    }
  }

  private void closeIfWeak(int site) {
    if (site != Sharing.NONE
        && open.get(site)
        && openChildren[site] == 0
        && worths[site] <= forest.site(site).cost()) {
      flip(site);
      closeIfWeak(forest.parent(site));
    }
  }

  private void flip(int site) {
    open.flip(site);
    flipped.add(site);
    int change = open.get(site) ? 1 : -1;
    saving -= change * forest.site(site).cost();
    usesOfCandidate.addTo(forest.site(site).candidate(), change);
    if (forest.parent(site) != Sharing.NONE) {
      openChildren[forest.parent(site)] += change;
    }
    long steps = 30;
    for (int sink : forest.sinksOf(site)) {
      if (change > 0) {
        openOfSinks[sink].add(site);
        if (seats[sink] != Sharing.NONE) {
          weakened.add(seats[sink]);
        }
      } else {
        openOfSinks[sink].rem(site);
      }
      reseat(sink);
      steps += 6 + 2L * openOfSinks[sink].size();
    }
    work.spend(steps);
  }

  private void reseat(int sink) {
    if (seats[sink] != Sharing.NONE) {
      worths[seats[sink]] -= leads[sink];
    }
    int seat = Sharing.NONE;
    double best = 0;
    double second = 0;
    for (int k = 0; k < openOfSinks[sink].size(); k++) {
      int site = openOfSinks[sink].getInt(k);
      double gain = forest.gain(site, sink);
      if (gain > best) {
        second = best;
        best = gain;
        seat = site;
      } else if (gain > second) {
        second = gain;
      }
    }
    saving += best - gains[sink];
    gains[sink] = best;
    seats[sink] = seat;
    leads[sink] = best - second;
    if (seat != Sharing.NONE) {
      worths[seat] += leads[sink];
    }
  }
}
