package org.tacet.engine.pulsing;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.tacet.engine.clustering.PinField;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Topology;

/**
 * Groups flip-flops into pulsed registers, nearest first. Beyond a short way, distance is partly
 * logical: flip-flops that share gates lose less wire by moving together.
 */
final class RegisterMerging {
  static final int MOST_BITS = 4;

  private static final int DEEPEST = 5;
  private static final int MOST_GATES = 64;
  private static final double FARTHEST_IN_ROWS = 16;
  private static final double NEAR_SHARE = 0.15;
  private static final double LOGICAL_SHARE = 0.5;

  private record Pair(double cost, int a, int b, int bits) {}

  private final PinField field;
  private final double farthestUm;
  private final List<Int2IntMap> fanIns;
  private final List<Int2IntMap> fanOuts;

  private RegisterMerging(Topology topology, IntList registers, PinField field, double rowUm) {
    this.field = field;
    farthestUm = FARTHEST_IN_ROWS * rowUm;
    fanIns = registers.intStream().mapToObj(register -> levels(topology, register, false)).toList();
    fanOuts = registers.intStream().mapToObj(register -> levels(topology, register, true)).toList();
  }

  /** The groups hold indices of the registers, as the field does. */
  static List<int[]> merge(
      Topology topology, IntList registers, PinField field, double rowUm, int mostBits) {
    return new RegisterMerging(topology, registers, field, rowUm).merge(mostBits);
  }

  private List<int[]> merge(int mostBits) {
    int[] groupOf = IntStream.range(0, field.size()).toArray();
    int[][] groups =
        IntStream.range(0, field.size()).mapToObj(pin -> new int[] {pin}).toArray(int[][]::new);
    PriorityQueue<Pair> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Pair::cost)
                .thenComparingInt(Pair::a)
                .thenComparingInt(Pair::b));
    for (int pin = 0; pin < field.size(); pin++) {
      for (int other : field.neighbours(pin)) {
        queue.add(new Pair(cost(pin, other), pin, other, 2));
      }
    }
    while (!queue.isEmpty() && Double.isFinite(queue.element().cost())) {
      Pair pair = queue.remove();
      int a = groupOf[pair.a()];
      int b = groupOf[pair.b()];
      int bits = groups[a].length + groups[b].length;
      if (a == b || bits > mostBits) {
        continue;
      }
      if (bits == pair.bits()) {
        Arrays.stream(groups[b]).forEach(pin -> groupOf[pin] = a);
        groups[a] = PinField.union(groups[a], groups[b]);
        groups[b] = new int[0];
      } else {
        double mean =
            Arrays.stream(groups[a])
                .mapToDouble(
                    pin ->
                        Arrays.stream(groups[b])
                            .mapToDouble(other -> cost(pin, other))
                            .average()
                            .orElseThrow())
                .average()
                .orElseThrow();
        queue.add(new Pair(mean, pair.a(), pair.b(), bits));
      }
    }
    return Arrays.stream(groups).filter(group -> group.length > 0).toList();
  }

  private double cost(int a, int b) {
    double physical = field.distance(a, b) / farthestUm;
    if (physical <= NEAR_SHARE || physical > 1) {
      return physical > 1 ? Double.POSITIVE_INFINITY : physical;
    }
    double logical =
        (squaredLevel(fanIns.get(a), fanIns.get(b)) + squaredLevel(fanOuts.get(a), fanOuts.get(b)))
            / (2.0 * DEEPEST * DEEPEST);
    return Math.max(NEAR_SHARE, LOGICAL_SHARE * logical + (1 - LOGICAL_SHARE) * physical);
  }

  /** Of the nearest gate that two cones share. */
  private static int squaredLevel(Int2IntMap a, Int2IntMap b) {
    int level =
        a.keySet()
            .intStream()
            .map(gate -> Math.max(a.get(gate), b.getOrDefault(gate, DEEPEST)))
            .min()
            .orElse(DEEPEST);
    return level * level;
  }

  private static Int2IntMap levels(Topology topology, int register, boolean forwards) {
    Netlist netlist = topology.netlist();
    Int2IntMap levels = new Int2IntOpenHashMap();
    IntArrayList queue = IntArrayList.of(register);
    for (int k = 0; k < queue.size() && levels.get(queue.getInt(k)) < DEEPEST; k++) {
      int from = queue.getInt(k);
      IntStream next =
          forwards
              ? Arrays.stream(netlist.outputNets(from))
                  .flatMap(net -> Arrays.stream(netlist.sinks(net)))
                  .map(netlist::instanceOf)
                  .filter(topology::isLogic)
              : Arrays.stream(k == 0 ? netlist.dataNets(from) : netlist.inputNets(from))
                  .map(topology::logicDriver)
                  .filter(gate -> gate != Netlist.NONE);
      next.forEach(
          gate -> {
            if (levels.size() < MOST_GATES && !levels.containsKey(gate)) {
              levels.put(gate, levels.get(from) + 1);
              queue.add(gate);
            }
          });
    }
    return levels;
  }
}
