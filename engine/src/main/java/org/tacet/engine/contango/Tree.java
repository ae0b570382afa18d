package org.tacet.engine.contango;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A buffered tree whose shape is fixed and whose {@link Tuning} is not. Node 0 is the source, and
 * each other node comes after its parent, at the end of a wire from it. A node is a sink, a join or
 * a composite inverter.
 */
final class Tree {
  final Parts parts;
  final int size;
  final int[] parent;

  /** The sink at a node, or -1. */
  final int[] sink;

  /** The inverter or the source that drives the wire to a node. */
  final int[] driver;

  /** The route that the wire to a node is a part of. */
  final Route[] route;

  /** The share of all sinks that lie at a node or below. */
  final double[] share;

  /** The inverters' nodes, without the source. */
  final int[] buffers;

  final int[] sinks;

  /** The inverters and the sinks, each after its driver. */
  final int[] receivers;

  /** As inserted. */
  final Tuning first;

  private final boolean[] drives;
  private final BitSet inverted = new BitSet();

  Tree(Skeleton skeleton, List<Options.Choice> choices) {
    parts = skeleton.parts();
    size = 1 + skeleton.size() + choices.size();
    parent = new int[size];
    sink = new int[size];
    driver = new int[size];
    route = new Route[size];
    share = new double[size];
    drives = new boolean[size];
    first = new Tuning(new double[size], new double[size], new double[size], new double[size]);
    Arrays.fill(sink, -1);
    drives[0] = true;
    first.sizes()[0] = parts.sourceSize();
    unfold(skeleton, choices);
    for (int node = size - 1; node > 0; node--) {
      share[node] += sink[node] >= 0 ? 1.0 / skeleton.sinks() : 0;
      share[parent[node]] += share[node];
    }
    buffers = IntStream.range(1, size).filter(this::drives).toArray();
    sinks = IntStream.range(1, size).filter(node -> sink[node] >= 0).toArray();
    receivers = IntStream.range(1, size).filter(node -> drives(node) || sink[node] >= 0).toArray();
  }

  /** Numbers the nodes depth first. The choices on one route are in order from its top. */
  private void unfold(Skeleton skeleton, List<Options.Choice> choices) {
    Map<Integer, List<Options.Choice>> onRoute =
        choices.stream().collect(Collectors.groupingBy(choice -> choice.node));
    IntArrayList stack = IntArrayList.of(0, skeleton.size() - 1);
    int next = 1;
    while (!stack.isEmpty()) {
      int bone = stack.popInt();
      int above = stack.popInt();
      for (Options.Choice choice : onRoute.getOrDefault(bone, List.of())) {
        attach(next, above, skeleton.route(bone), choice.offset);
        drives[next] = true;
        first.sizes()[next] = choice.size;
        above = next++;
      }
      attach(next, above, skeleton.route(bone), skeleton.route(bone).length());
      if (bone < skeleton.sinks()) {
        sink[next] = bone;
      } else {
        stack.addAll(IntList.of(next, skeleton.left(bone), next, skeleton.right(bone)));
      }
      next++;
    }
  }

  private void attach(int node, int above, Route way, double offset) {
    parent[node] = above;
    driver[node] = drives[above] ? above : driver[above];
    inverted.set(node, inverted.get(above) != drives[above]);
    route[node] = way;
    first.offsets()[node] = offset;
  }

  boolean drives(int node) {
    return drives[node];
  }

  /** Whether the edge that reaches a node is the opposite of the input's. */
  boolean isInverted(int node) {
    return inverted.get(node);
  }

  /** Where on its route the wire to a node starts. */
  double start(int node, Tuning tuning) {
    return drives[parent[node]] ? tuning.offsets()[parent[node]] : 0;
  }

  /** Of the wire to a node, with its snake. */
  double length(int node, Tuning tuning) {
    return tuning.offsets()[node] - start(node, tuning) + tuning.snakes()[node];
  }

  /** The least offset that an inverter may slide to while its neighbours slide too. */
  double slideFrom(int buffer, Tuning tuning) {
    double own = tuning.offsets()[buffer];
    boolean follows = parent[buffer] > 0 && drives[parent[buffer]];
    return Math.min(
        own,
        Math.max(route[buffer].freeFrom(own), follows ? (own + start(buffer, tuning)) / 2 : 0));
  }

  double slideTo(int buffer, Tuning tuning) {
    double own = tuning.offsets()[buffer];
    double next = tuning.offsets()[buffer + 1];
    return Math.max(
        own, Math.min(route[buffer].freeTo(own), drives[buffer + 1] ? (own + next) / 2 : next));
  }
}
