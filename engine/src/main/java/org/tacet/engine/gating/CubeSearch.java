package org.tacet.engine.gating;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;

/**
 * Looks for the short cube that is true in most of a register's idle cycles and in no known case
 * where it changes. One or two literals are tried exhaustively; longer cubes begin greedily.
 */
final class CubeSearch {
  private static final int MOST_LITERALS = 5;

  /** A longer cube must cover this much more to be worth its logic. */
  private static final double LENGTH_PENALTY = 0.93;

  /**
   * A net literal.
   *
   * @param wave its value in the workload
   * @param cases its value in the known cases
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared by the identity of its waves.
  record Option(int literal, long[] wave, long[] cases) {}

  private record Rated(Option option, int covered) {}

  private final List<Option> options;
  private final IntArrayList prefix = new IntArrayList();
  private double bestScore;
  private @Nullable Cube best;

  private CubeSearch(List<Option> options, double leastScore) {
    this.options = options;
    bestScore = leastScore;
  }

  /**
   * Null if nothing covers more than {@code least} cycles.
   *
   * @param wanted the steps to cover
   * @param forbidden the known cases in which the register changes
   */
  static @Nullable Cube find(List<Option> options, long[] wanted, long[] forbidden, int least) {
    CubeSearch search = new CubeSearch(options, least);
    search.extend(wanted, forbidden);
    return search.best;
  }

  private void extend(long[] wanted, long[] forbidden) {
    List<Rated> rated = new ArrayList<>();
    for (Option option : options) {
      int covered = Bits.countBoth(wanted, option.wave());
      if (score(covered, 1) <= bestScore) {
        continue;
      }
      if (excludes(forbidden, option, option)) {
        offer(covered, option.literal());
      } else {
        rated.add(new Rated(option, covered));
      }
    }
    rated.sort(Comparator.comparingInt(Rated::covered).reversed());
    for (int second = 1;
        second < rated.size() && score(rated.get(second).covered(), 2) > bestScore;
        second++) {
      Option b = rated.get(second).option();
      for (int first = 0; first < second; first++) {
        Option a = rated.get(first).option();
        if (excludes(forbidden, a, b)) {
          offer(Bits.countBoth(Bits.and(wanted, a.wave()), b.wave()), a.literal(), b.literal());
        }
      }
    }
    if (prefix.size() + 2 < MOST_LITERALS) {
      int total = Bits.count(forbidden);
      rated.stream()
          .filter(each -> score(each.covered(), 3) > bestScore)
          .max(
              Comparator.comparingDouble(
                  each ->
                      each.covered()
                          * Math.log(
                              (total + 1.0)
                                  / (Bits.countBoth(forbidden, each.option().cases()) + 1))))
          .map(Rated::option)
          .ifPresent(
              next -> {
                prefix.add(next.literal());
                extend(Bits.and(wanted, next.wave()), Bits.and(forbidden, next.cases()));
              });
    }
  }

  private static boolean excludes(long[] forbidden, Option a, Option b) {
    for (int word = 0; word < forbidden.length; word++) {
      if ((forbidden[word] & a.cases()[word] & b.cases()[word]) != 0) {
        return false;
      }
    }
    return true;
  }

  private double score(int covered, int more) {
    double score = covered;
    for (int k = prefix.size() + more; k > 1; k--) {
      score *= LENGTH_PENALTY;
    }
    return score;
  }

  private void offer(int covered, int... last) {
    if (score(covered, last.length) > bestScore) {
      bestScore = score(covered, last.length);
      best = Cube.of(IntStream.concat(prefix.intStream(), Arrays.stream(last)).toArray());
    }
  }
}
