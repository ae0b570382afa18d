package org.tacet.engine.sharing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tacet.engine.activity.Bits;

/** Seeded problems with waves. */
final class RandomProblems {
  private RandomProblems() {}

  /** Few enough sinks and candidates to try every answer, with costs of every kind. */
  static SharingProblem small(long seed, int stages) {
    Random random = new Random(seed * 7919);
    int sinks = stages == 1 ? 7 : 5;
    int candidates = stages == 1 ? 8 : stages == 2 ? 5 : 4;
    return of(random, 1, sinks, candidates, 0.55, 1, stages);
  }

  /** Independent blocks, in which a candidate is valid for a sink with some probability. */
  static SharingProblem of(
      Random random,
      int blocks,
      int sinksEach,
      int candidatesEach,
      double density,
      int words,
      int stages) {
    List<Sink> sinks = new ArrayList<>();
    List<Candidate> candidates = new ArrayList<>();
    List<long[]> waves = new ArrayList<>();
    for (int block = 0; block < blocks; block++) {
      int first = sinks.size();
      for (int k = 0; k < sinksEach; k++) {
        double clockCost = 1 + random.nextInt(3);
        sinks.add(
            new Sink(
                clockCost, clockCost * (random.nextInt(4) == 0 ? random.nextInt(4) / 4.0 : 1)));
      }
      for (int k = 0; k < candidatesEach; k++) {
        IntStream valid =
            IntStream.range(first, sinks.size()).filter(unused -> random.nextDouble() < density);
        candidates.add(
            new Candidate(
                IntArrayList.toList(valid),
                0.4 + 0.4 * random.nextInt(2),
                0.2 * random.nextInt(2),
                0.1 * random.nextInt(3),
                1 + random.nextInt(4)));
        long[] wave = random.longs(words).toArray();
        // Some waves imply the one before, and some are merely rare.
        wave =
            switch (random.nextInt(4)) {
              case 0 -> k == 0 ? wave : Bits.and(wave, waves.get(waves.size() - 1));
              case 1 -> Bits.and(wave, random.longs(words).toArray());
              default -> wave;
            };
        waves.add(wave);
      }
    }
    long[] ticks = Bits.or(random.longs(words).toArray(), random.longs(words).toArray());
    return new SharingProblem(sinks, candidates, new WaveProbabilities(waves, ticks), stages);
  }
}
