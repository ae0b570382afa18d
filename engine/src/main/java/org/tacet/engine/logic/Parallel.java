package org.tacet.engine.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tacet.engine.diagnostic.Progress;

/**
 * Spreads independent, read-only work over the cores. The results do not depend on how many there
 * are.
 */
public final class Parallel {
  private static final int BATCH = 128;

  private Parallel() {}

  public static <T> List<T> map(int count, IntFunction<T> work, String stage, Progress progress) {
    List<T> results = new ArrayList<>(count);
    for (int from = 0; from < count; from += BATCH) {
      progress.report(stage, from, count);
      results.addAll(
          IntStream.range(from, Math.min(count, from + BATCH)).parallel().mapToObj(work).toList());
    }
    return results;
  }
}
