package org.tacet.engine.activity;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * What drives a simulation: a workload, and perhaps some <i>rehearsals</i> after it.
 *
 * @param steps of the workload
 * @param durationPs the time that they stand for
 * @param waves of the clocks, the inputs, and the outputs of macros and other boundaries; any other
 *     undriven net stays 0
 * @param rehearsalWords the length of each rehearsal, or 0
 */
public record Stimulus(
    int steps, double durationPs, Int2ObjectMap<long[]> waves, int rehearsalWords) {
  private static final int REHEARSALS = 4;
  private static final int LEAST_REHEARSAL_WORDS = 4;

  public Stimulus(int steps, double durationPs, Int2ObjectMap<long[]> waves) {
    this(steps, durationPs, waves, 0);
  }

  /**
   * Appends runs that power up and begin as the workload does, and then jump to another part of it.
   * One run visits few of a design's modes; these keep optimisers from relying on its accidents.
   * They are together half as long as the workload, and are never part of a reported figure.
   */
  public Stimulus withRehearsals() {
    int wholeWords = steps / Long.SIZE;
    if (wholeWords < LEAST_REHEARSAL_WORDS) {
      return this;
    }
    int length = Math.max(2, (wholeWords + 1) / (2 * REHEARSALS));
    int start = Bits.wordsFor(steps);
    Int2ObjectMap<long[]> longer = new Int2ObjectOpenHashMap<>();
    waves.forEach(
        (net, wave) -> {
          long[] words = Arrays.copyOf(wave, start + REHEARSALS * length);
          for (int k = 0; k < REHEARSALS * length; k++) {
            int jump = (2 * (k / length) + 1) * wholeWords / (2 * REHEARSALS);
            words[start + k] =
                wave[k % length == 0 ? 0 : 1 + (jump + k % length) % (wholeWords - 1)];
          }
          longer.put((int) net, words);
        });
    return new Stimulus(steps, durationPs, longer, length);
  }

  /** The steps of the workload and the rehearsals together. */
  public int allSteps() {
    return rehearsalWords == 0
        ? steps
        : Long.SIZE * (Bits.wordsFor(steps) + REHEARSALS * rehearsalWords);
  }

  boolean startsRehearsal(int step) {
    int past = step - Long.SIZE * Bits.wordsFor(steps);
    return past >= 0 && past % (Long.SIZE * rehearsalWords) == 0;
  }
}
