package org.tacet.engine.clustering;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Improves groups by moving pins between neighbouring ones. Moves that shorten the wire make room,
 * and chains of moves use that room to empty a group altogether.
 */
final class NeighbourSearch {
  private static final int ROUNDS = 8;
  private static final int GROUPS_IN_REACH = 60;
  private static final long WORK_PER_PIN = 100_000;
  private static final double LEAST_GAIN_FF = 1e-6;

  /** A pin without a group, which another has pushed out of its own. */
  private record Evicted(int pin, @Nullable Evicted by) {}

  private final PinField field;
  private final int[][] groups;
  private final double[] loadsFf;
  private final int[] groupOf;
  private final long lastWork;

  NeighbourSearch(PinField field, List<int[]> start) {
    this.field = field;
    groups = start.toArray(int[][]::new);
    loadsFf = new double[groups.length];
    groupOf = new int[field.size()];
    IntStream.range(0, groups.length).forEach(group -> set(group, groups[group]));
    lastWork = field.work() + WORK_PER_PIN * field.size();
  }

  List<int[]> run() {
    boolean improved = true;
    for (int round = 0; round < ROUNDS && improved; round++) {
      int[] lightestFirst =
          IntStream.range(0, groups.length).filter(group -> groups[group].length > 0).toArray();
      IntArrays.mergeSort(lightestFirst, (a, b) -> Double.compare(loadsFf[a], loadsFf[b]));
      improved = false;
      for (int group : lightestFirst) {
        improved |= hasBudget() && dissolve(group);
      }
      for (int pin = 0; pin < field.size() && hasBudget(); pin++) {
        for (int other : field.neighbours(pin)) {
          improved |= groupOf[pin] != groupOf[other] && shorten(pin, other);
        }
      }
    }
    return Arrays.stream(groups)
        .filter(group -> group.length > 0)
        .map(group -> Arrays.stream(group).sorted().toArray())
        .toList();
  }

  private boolean hasBudget() {
    return field.work() < lastWork;
  }

  /** Moves a pin to another's group, or swaps the two, if that saves wire. */
  private boolean shorten(int pin, int other) {
    int a = groupOf[pin];
    int b = groupOf[other];
    return tryGroups(a, without(groups[a], pin), b, with(groups[b], pin))
        || tryGroups(a, replaced(groups[a], pin, other), b, replaced(groups[b], other, pin));
  }

  private boolean tryGroups(int a, int[] forA, int b, int[] forB) {
    double secondFf = field.loadFf(forB);
    double firstFf = secondFf > field.limitFf() ? secondFf : field.loadFf(forA);
    if (firstFf > field.limitFf()
        || (forA.length > 0 && firstFf + secondFf > loadsFf[a] + loadsFf[b] - LEAST_GAIN_FF)) {
      return false;
    }
    set(a, forA);
    set(b, forB);
    return true;
  }

  /** Finds each of a group's pins another group, or else leaves all as it was. */
  private boolean dissolve(int group) {
    Int2ObjectMap<int[]> before = new Int2ObjectLinkedOpenHashMap<>();
    before.put(group, groups[group]);
    for (int pin : groups[group]) {
      if (!rehouse(pin, group, before)) {
        before.forEach(this::set);
        return false;
      }
    }
    set(group, new int[0]);
    return true;
  }

  /** Searches breadth first for a chain in which each pin takes the place of the next. */
  private boolean rehouse(int pin, int closed, Int2ObjectMap<int[]> before) {
    IntSet visited = new IntOpenHashSet();
    visited.add(closed);
    Deque<Evicted> queue = new ArrayDeque<>(List.of(new Evicted(pin, null)));
    while (!queue.isEmpty()) {
      Evicted evicted = queue.remove();
      for (int group : groupsNear(evicted)) {
        if (group == closed) {
          continue;
        }
        int[] larger =
            loadsFf[group] + field.pinFf(evicted.pin()) > field.limitFf()
                ? null
                : with(groups[group], evicted.pin());
        if (larger != null && field.fits(larger)) {
          shift(evicted, before);
          before.putIfAbsent(group, groups[group]);
          set(group, larger);
          return true;
        }
        if (visited.size() <= GROUPS_IN_REACH && visited.add(group)) {
          for (int member : groups[group]) {
            if (field.fits(replaced(groups[group], member, evicted.pin()))) {
              queue.add(new Evicted(member, evicted));
            }
          }
        }
      }
    }
    return false;
  }

  /** Without those that the chain has already changed. */
  private IntList groupsNear(Evicted evicted) {
    IntList near = new IntArrayList();
    for (int other : field.neighbours(evicted.pin())) {
      if (!near.contains(groupOf[other])) {
        near.add(groupOf[other]);
      }
    }
    for (Evicted link = evicted; link != null; link = link.by()) {
      near.rem(groupOf[link.pin()]);
    }
    return near;
  }

  private void shift(Evicted last, Int2ObjectMap<int[]> before) {
    Evicted link = last;
    int group = groupOf[link.pin()];
    for (Evicted by = link.by(); by != null; link = by, by = by.by()) {
      int next = groupOf[by.pin()];
      before.putIfAbsent(group, groups[group]);
      set(group, replaced(groups[group], link.pin(), by.pin()));
      group = next;
    }
  }

  private void set(int group, int[] pins) {
    groups[group] = pins;
    loadsFf[group] = field.loadFf(pins);
    for (int pin : pins) {
      groupOf[pin] = group;
    }
  }

  private static int[] with(int[] pins, int pin) {
    return PinField.union(pins, new int[] {pin});
  }

  private static int[] without(int[] pins, int pin) {
    return Arrays.copyOf(replaced(pins, pin, pins[pins.length - 1]), pins.length - 1);
  }

  private static int[] replaced(int[] pins, int old, int pin) {
    int[] copy = pins.clone();
    for (int k = 0; k < copy.length; k++) {
      copy[k] = copy[k] == old ? pin : copy[k];
    }
    return copy;
  }
}
