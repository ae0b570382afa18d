package org.tacet.engine.sharing;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the best sites of a forest. In each independent part, a heuristic answer and a bound rule
 * out most sites, which often splits the part again. What no longer shrinks is solved exactly.
 */
final class ForestSearch {
  /** A part that keeps more of its size than this is not worth another round. */
  private static final double SHRUNK = 0.9;

  private static final int SETUP_WORK_PER_SITE = 200;

  /** About one greedy pass, which even the smallest budget gets. */
  private static final int LEAST_WORK_PER_PAIR = 30;

  private ForestSearch() {}

  /** The answer is no worse than the sites that {@code start} accepts. */
  static Selection solve(Forest forest, Predicate<Site> start, Work work) {
    return Parts.solveEach(forest.paying(), work, (part, share) -> solvePart(part, start, share));
  }

  private static Selection solvePart(Forest part, Predicate<Site> start, Work work) {
    work.spend((long) SETUP_WORK_PER_SITE * part.siteCount());
    DualAscent bound = new DualAscent(part, work.portion(0.4));
    Selection best =
        new LocalSearch(
                part,
                start,
                work.portionOrAtLeast(
                    0.4, LEAST_WORK_PER_PAIR * (part.size() + 3L * part.siteCount())))
            .improve(part.sitesBy(site -> -part.savingAlone(site)), bound);
    if (!isSettled(part, best, work)) {
      // The sites that the bound has paid for make a second start, unlike the greedy one.
      best =
          best.orBetter(
              new LocalSearch(part, unused -> false, work.portion(0.5))
                  .improve(part.sitesBy(bound::shortfall), bound));
    }
    if (isSettled(part, best, work)) {
      return best;
    }
    Forest rest = bound.narrowed(best);
    if (rest.size() < SHRUNK * part.size()) {
      return best.orBetter(solve(rest, Set.copyOf(best.sites())::contains, work));
    }
    Optional<Selection> exact = CheapestPath.solve(rest, work.portion(0.25));
    return exact.isPresent() ? best.orBetter(exact.get()) : IntegerProgram.solve(rest, best, work);
  }

  private static boolean isSettled(Forest part, Selection best, Work work) {
    return work.isSpent() || best.mostSaving() - best.saving() <= part.tolerance();
  }
}
