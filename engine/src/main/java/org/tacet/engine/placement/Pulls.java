package org.tacet.engine.placement;

/** The nets of one node, each reduced to the box of its other pins, to price the node's moves. */
final class Pulls {
  private final Wires wires;
  private int count;
  private double[] boxes = new double[0];
  private int[] pins = new int[0];
  private double[] weights = new double[0];

  Pulls(Wires wires) {
    this.wires = wires;
  }

  void load(int node) {
    int most = wires.pinStarts[node + 1] - wires.pinStarts[node];
    if (pins.length < most) {
      pins = new int[most];
      weights = new double[most];
      boxes = new double[4 * most];
    }
    count = 0;
    for (int k = wires.pinStarts[node]; k < wires.pinStarts[node + 1]; k++) {
      int net = wires.netOfPin[wires.pins[k]];
      if (wires.box(net, node, boxes, 4 * count)) {
        pins[count] = wires.pins[k];
        weights[count++] = wires.nets.weights[net];
      }
    }
  }

  /** The weighted wire that the node adds with its centre at a point, turned by two signs. */
  double cost(double x, double y, double turnX, double turnY) {
    double cost = 0;
    for (int k = 0; k < count; k++) {
      double across = beyond(x + turnX * wires.nets.offsetX[pins[k]], 4 * k);
      cost += weights[k] * (across + beyond(y + turnY * wires.nets.offsetY[pins[k]], 4 * k + 2));
    }
    return cost;
  }

  private double beyond(double at, int side) {
    return at < boxes[side] ? boxes[side] - at : at > boxes[side + 1] ? at - boxes[side + 1] : 0;
  }

  /** The best coordinate that is nearest to the present one, along x (0) or y (1). */
  double best(int axis, double present) {
    double best = present;
    double least = Double.POSITIVE_INFINITY;
    // The cost is convex, and bends only at the boxes' sides.
    for (int k = -1; k < 2 * count; k++) {
      double at = k < 0 ? present : boxes[4 * (k / 2) + 2 * axis + k % 2];
      double cost = 1e-6 * Math.abs(at - present);
      for (int net = 0; net < count; net++) {
        cost += weights[net] * beyond(at, 4 * net + 2 * axis);
      }
      if (cost < least) {
        least = cost;
        best = at;
      }
    }
    return best;
  }
}
