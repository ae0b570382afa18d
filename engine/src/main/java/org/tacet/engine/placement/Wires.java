package org.tacet.engine.placement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.analytic.Cells;
import org.tacet.engine.analytic.Nets;
import org.tacet.engine.analytic.Tethers;

/** Nets over cells that are turned, with each node's pins at hand. */
final class Wires {
  /**
   * A larger net is left out: few moves change its box, and each would cost a visit of all pins.
   */
  private static final int LARGEST_NET = 128;

  /** The price of a group's wire beyond its limit, against one for a signal net. */
  private static final double OVER_LIMIT = 1000;

  final Nets nets;
  final double[] x;
  final double[] y;

  /** By node: -1 where it is mirrored, else 1. */
  final double[] turnX;

  final double[] turnY;
  final int[] pinStarts;
  final int[] pins;
  final int[] netOfPin;
  private final Tethers.@Nullable Group[] groups;
  private final double[] scratch = new double[4];
  private final int[] visited;
  private int visit;

  Wires(Cells cells, Nets nets, Tethers tethers) {
    this.nets = nets;
    int count = cells.count() + nets.jointX.length;
    x = Arrays.copyOf(cells.x, count);
    y = Arrays.copyOf(cells.y, count);
    System.arraycopy(nets.jointX, 0, x, cells.count(), nets.jointX.length);
    System.arraycopy(nets.jointY, 0, y, cells.count(), nets.jointY.length);
    turnX = new double[count];
    Arrays.fill(turnX, 1);
    turnY = turnX.clone();
    visited = new int[nets.count()];
    netOfPin = new int[nets.nodes.length];
    for (int net = 0; net < nets.count(); net++) {
      Arrays.fill(netOfPin, nets.starts[net], nets.starts[net + 1], net);
    }
    int[] counted =
        IntStream.range(0, netOfPin.length)
            .filter(
                pin -> nets.starts[netOfPin[pin] + 1] - nets.starts[netOfPin[pin]] <= LARGEST_NET)
            .toArray();
    pinStarts = new int[count + 1];
    Arrays.stream(counted).forEach(pin -> pinStarts[nets.nodes[pin] + 1]++);
    for (int node = 0; node < count; node++) {
      pinStarts[node + 1] += pinStarts[node];
    }
    int[] next = pinStarts.clone();
    pins = new int[counted.length];
    Arrays.stream(counted).forEach(pin -> pins[next[nets.nodes[pin]]++] = pin);
    groups = new Tethers.Group[count];
    tethers.groups().forEach(group -> group.nodes().forEach(node -> groups[node] = group));
  }

  /** Writes the left, right, bottom and top of a net without one node; false if nothing is left. */
  boolean box(int net, int without, double[] sides, int at) {
    double left = Double.POSITIVE_INFINITY;
    double right = Double.NEGATIVE_INFINITY;
    double bottom = left;
    double top = right;
    for (int pin = nets.starts[net]; pin < nets.starts[net + 1]; pin++) {
      int node = nets.nodes[pin];
      if (node != without) {
        double across = x[node] + turnX[node] * nets.offsetX[pin];
        double up = y[node] + turnY[node] * nets.offsetY[pin];
        left = Math.min(left, across);
        right = Math.max(right, across);
        bottom = Math.min(bottom, up);
        top = Math.max(top, up);
      }
    }
    sides[at] = left;
    sides[at + 1] = right;
    sides[at + 2] = bottom;
    sides[at + 3] = top;
    return left <= right;
  }

  /** The weighted length of the nets of one or two nodes, with the price of their groups. */
  double cost(int first, int second) {
    visit++;
    double cost = unvisitedCost(first) + fine(first);
    return second == first ? cost : cost + unvisitedCost(second) + fine(second);
  }

  private double unvisitedCost(int node) {
    double cost = 0;
    for (int k = pinStarts[node]; k < pinStarts[node + 1]; k++) {
      int net = netOfPin[pins[k]];
      if (visited[net] != visit && box(net, -1, scratch, 0)) {
        visited[net] = visit;
        cost += nets.weights[net] * (scratch[1] - scratch[0] + scratch[3] - scratch[2]);
      }
    }
    return cost;
  }

  Tethers.@Nullable Group group(int node) {
    return groups[node];
  }

  /** The price of a node's group being over its limit. */
  double fine(int node) {
    Tethers.Group group = groups[node];
    return group == null
        ? 0
        : OVER_LIMIT * Math.max(0, Tethers.length(group, x, y) - group.limitUm());
  }

  /** The same if the node were elsewhere. */
  double fine(int node, double atX, double atY) {
    if (groups[node] == null) {
      return 0;
    }
    double oldX = x[node];
    double oldY = y[node];
    x[node] = atX;
    y[node] = atY;
    double fine = fine(node);
    x[node] = oldX;
    y[node] = oldY;
    return fine;
  }
}
