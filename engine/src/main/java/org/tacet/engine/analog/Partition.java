package org.tacet.engine.analog;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a size. The least member stands for its set. */
public final class Partition {
  private final int[] above;

  public Partition(int size) {
    above = IntStream.range(0, size).toArray();
  }

  public int find(int member) {
    int at = member;
    while (above[at] != at) {
      above[at] = above[above[at]];
      at = above[at];
    }
    return at;
  }

  public void join(int one, int other) {
    int a = find(one);
    int b = find(other);
    above[Math.max(a, b)] = Math.min(a, b);
  }
}
