package org.tacet.engine.analog;

import java.util.function.IntUnaryOperator;

/** The numbers below a size, sorted stably by a key. */
final class Groups {
  private final int[] starts;
  private final int[] members;

  Groups(int keys, int size, IntUnaryOperator key) {
    starts = new int[keys + 1];
    members = new int[size];
    for (int k = 0; k < size; k++) {
      starts[key.applyAsInt(k)]++;
    }
    for (int k = 0; k < keys; k++) {
      starts[k + 1] += starts[k];
    }
    for (int k = size - 1; k >= 0; k--) {
      members[--starts[key.applyAsInt(k)]] = k;
    }
  }

  /** A key's members are those from its start up to the next key's. */
  int start(int key) {
    return starts[key];
  }

  int member(int position) {
    return members[position];
  }
}
