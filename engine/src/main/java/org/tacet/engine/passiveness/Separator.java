package org.tacet.engine.passiveness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.activity.Bits;

/**
 * Greedily builds a cube that is false in all of some samples and true in many steps of a workload.
 * A <i>state literal</i> is twice the index of a machine's bit, plus one for its complement.
 */
public final class Separator {
  private static final int MOST_LITERALS = 4;

  /** What a literal costs, as a share of the steps lost. */
  private static final double LITERAL_COST = 0.5;

  /** A bit's values in the samples, and in the workload. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Option(int bit, long[] samples, long[] wave) {}

  private Separator() {}

  /** Sorted state literals that keep at least {@code least} of the wanted steps, or null. */
  public static @Nullable IntList find(
      List<Option> options, long[] excluded, long[] wanted, int least) {
    IntList cube = new IntArrayList();
    long[] left = excluded;
    long[] kept = wanted;
    while (Bits.count(left) > 0) {
      int leftCount = Bits.count(left);
      int keptCount = Bits.count(kept);
      int lastChance = cube.size() == MOST_LITERALS - 1 ? leftCount : 1;
      int best = -1;
      double bestScore = 0;
      for (int k = 0; k < options.size(); k++) {
        int highSamples = Bits.countBoth(options.get(k).samples(), left);
        int highSteps = Bits.countBoth(options.get(k).wave(), kept);
        for (int inverted = 0; inverted < 2; inverted++) {
          int removes = inverted == 0 ? leftCount - highSamples : highSamples;
          int keeps = inverted == 0 ? highSteps : keptCount - highSteps;
          if (removes >= lastChance && keeps >= least) {
            // Any literal removes about half of the samples; only those that do better tell much.
            double score =
                StrictMath.log((leftCount + 0.5) / (leftCount - removes + 0.5))
                    / (LITERAL_COST + 1 - keeps / (double) keptCount);
            if (score > bestScore) {
              bestScore = score;
              best = 2 * k + inverted;
            }
          }
        }
      }
      if (best < 0) {
        return null;
      }
      Option option = options.get(best / 2);
      cube.add(2 * option.bit() + best % 2);
      left = where(left, option.samples(), best);
      kept = where(kept, option.wave(), best);
    }
    cube.sort(null);
    return cube;
  }

  /** Those of some steps in which a cube holds, given each bit's wave. */
  public static long[] where(long[] steps, IntList cube, IntFunction<long[]> waves) {
    long[] result = steps;
    for (int literal : cube) {
      result = where(result, waves.apply(literal / 2), literal);
    }
    return result;
  }

  private static long[] where(long[] steps, long[] wave, int literal) {
    return literal % 2 == 0 ? Bits.and(steps, wave) : Bits.andNot(steps, wave);
  }
}
