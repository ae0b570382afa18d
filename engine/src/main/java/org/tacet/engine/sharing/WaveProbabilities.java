package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import org.tacet.engine.activity.Bits;

/** Probabilities counted in simulated waves, which carry the correlations of the workload. */
public final class WaveProbabilities implements Probabilities {
  private static final int WORDS_PER_WORK = 4;

  private final List<long[]> waves;
  private final long[] ticks;
  private final int tickCount;

  /**
   * The waves are not copied.
   *
   * @param waves for each candidate, the steps in which it is open
   * @param ticks the steps that count; with none, every candidate is taken to be always open
   */
  public WaveProbabilities(List<long[]> waves, long[] ticks) {
    if (waves.stream().anyMatch(wave -> wave.length != ticks.length)) {
      throw new IllegalArgumentException("Each wave must be as long as the ticks");
    }
    this.waves = List.copyOf(waves);
    this.ticks = ticks;
    tickCount = Bits.count(ticks);
  }

  @Override
  public double open(IntList chain) {
    if (tickCount == 0 || chain.isEmpty()) {
      return 1;
    }
    long[] passed = ticks;
    for (int k = 2; k < chain.size(); k++) {
      passed = Bits.and(passed, waves.get(chain.getInt(k)));
    }
    // Most chains have one or two gates, and are counted without a copy.
    long[] first = waves.get(chain.getInt(0));
    long[] second = chain.size() > 1 ? waves.get(chain.getInt(1)) : first;
    int count = 0;
    for (int word = 0; word < passed.length; word++) {
      count += Long.bitCount(passed[word] & first[word] & second[word]);
    }
    return count / (double) tickCount;
  }

  @Override
  public boolean implies(int candidate, int other) {
    long[] open = waves.get(candidate);
    long[] otherOpen = waves.get(other);
    return IntStream.range(0, ticks.length)
        .allMatch(word -> (ticks[word] & open[word] & ~otherOpen[word]) == 0);
  }

  @Override
  public long workPerCandidate() {
    return 1L + ticks.length / WORDS_PER_WORK;
  }
}
