package org.tacet.engine.activity;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.tacet.engine.clocking.Clock;
import org.tacet.engine.plan.Workload;

/** Clocks that run freely, and seeded random signals that change on their rising edges. */
public final class RandomWaves {
  private RandomWaves() {}

  /** Clocks that start low, over a number of cycles of the fastest. */
  public static Stimulus clocks(List<Clock> clocks, int cycles) {
    double durationPs = cycles * clocks.stream().mapToDouble(Clock::periodPs).min().orElseThrow();
    int[] edges = new int[clocks.size()];
    List<BitSet> levels = clocks.stream().map(unused -> new BitSet()).toList();
    int steps = 0;
    for (long now = 0; now < femtoseconds(durationPs); steps++) {
      long next = Long.MAX_VALUE;
      for (int k = 0; k < edges.length; k++) {
        double halfPeriodPs = clocks.get(k).periodPs() / 2;
        if (femtoseconds((edges[k] + 1) * halfPeriodPs) <= now) {
          edges[k]++;
        }
        levels.get(k).set(steps, edges[k] % 2 == 1);
        next = Math.min(next, femtoseconds((edges[k] + 1) * halfPeriodPs));
      }
      now = next;
    }
    Int2ObjectMap<long[]> waves = new Int2ObjectOpenHashMap<>();
    for (int k = 0; k < edges.length; k++) {
      waves.put(
          clocks.get(k).net(), Arrays.copyOf(levels.get(k).toLongArray(), Bits.wordsFor(steps)));
    }
    return new Stimulus(steps, durationPs, waves);
  }

  /**
   * A two-state Markov chain with the given odds. The name picks the stream, so no signal affects
   * another.
   */
  public static long[] signal(long[] clock, int steps, Workload.Odds odds, long seed, String name) {
    Random random = new Random(new SplittableRandom(seed * 31 + name.hashCode()).nextLong());
    double rises = odds.high() < 1 ? odds.toggle() / 2 / (1 - odds.high()) : 1;
    double falls = odds.high() > 0 ? odds.toggle() / 2 / odds.high() : 1;
    long[] wave = new long[clock.length];
    boolean value = random.nextDouble() < odds.high();
    for (int step = 0; step < steps; step++) {
      if (rises(clock, step) && random.nextDouble() < (value ? falls : rises)) {
        value = !value;
      }
      if (value) {
        Bits.set(wave, step);
      }
    }
    return wave;
  }

  /** A reset that is active for the first few rising edges of a clock. */
  public static long[] reset(long[] clock, int steps, int cycles, boolean activeHigh) {
    long[] wave = new long[clock.length];
    int edges = 0;
    for (int step = 0; step < steps; step++) {
      edges += rises(clock, step) ? 1 : 0;
      if ((edges < cycles) == activeHigh) {
        Bits.set(wave, step);
      }
    }
    return wave;
  }

  private static boolean rises(long[] clock, int step) {
    return step > 0 && Bits.get(clock, step) && !Bits.get(clock, step - 1);
  }

  private static long femtoseconds(double ps) {
    return Math.round(ps * 1000);
  }
}
