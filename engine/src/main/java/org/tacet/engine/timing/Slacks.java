package org.tacet.engine.timing;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;

/** The slacks of one kind of check, by index, and which of them are under their floors. */
final class Slacks {
  /** Forgives the drift of incremental timing. */
  private static final double TOLERANCE_PS = 0.02;

  private final Int2DoubleOpenHashMap slacks = new Int2DoubleOpenHashMap();
  private final IntSet underFloor = new IntOpenHashSet();
  private IntToDoubleFunction floors = index -> Double.NEGATIVE_INFINITY;

  Slacks() {
    slacks.defaultReturnValue(Double.POSITIVE_INFINITY);
  }

  double get(int index) {
    return slacks.get(index);
  }

  void set(int index, double slack) {
    if (Double.isFinite(slack)) {
      slacks.put(index, slack);
    } else {
      slacks.remove(index);
    }
    if (slack < floors.applyAsDouble(index) - TOLERANCE_PS) {
      underFloor.add(index);
    } else {
      underFloor.remove(index);
    }
  }

  /** Each floor is the margin, or the reference's present slack if that is less. */
  void guard(Slacks reference, IntToDoubleFunction margins) {
    Int2DoubleOpenHashMap before = reference.slacks.clone();
    floors = index -> Math.min(before.get(index), margins.applyAsDouble(index));
    for (int index : slacks.keySet().toIntArray()) {
      set(index, get(index));
    }
  }

  void acceptViolations() {
    Int2DoubleOpenHashMap accepted = new Int2DoubleOpenHashMap();
    underFloor.forEach(index -> accepted.put(index, get(index)));
    IntToDoubleFunction old = floors;
    floors = index -> accepted.containsKey(index) ? accepted.get(index) : old.applyAsDouble(index);
    underFloor.clear();
  }

  boolean keepsFloors() {
    return underFloor.isEmpty();
  }

  /** The index with the least slack, or -1. */
  int worst() {
    return slacks
        .keySet()
        .intStream()
        .boxed()
        .min(
            Comparator.<Integer>comparingDouble(this::get).thenComparing(Comparator.naturalOrder()))
        .orElse(-1);
  }
}
