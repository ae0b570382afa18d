package org.tacet.engine.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

/** Finds nodes that are near each other and are fed by the same signal, along a Z-shaped curve. */
final class Neighbourhood {
  private static final int BITS = 15;
  private static final int LOOKS = 10;

  private final Map<Signal, Line> lines = new HashMap<>();
  private final Map<Signal, Line> driverLines = new HashMap<>();
  private final Rect box;
  private final double offsetX;
  private final double offsetY;
  private final SplittableRandom random;

  /** Nodes in the curve's order, with their positions on it. */
  private static final class Line {
    final List<Node> nodes = new ArrayList<>();
    long[] order = new long[0];
  }

  /** The curve is laid differently each time, so that its jumps part other neighbours. */
  Neighbourhood(List<Driver> drivers, SplittableRandom random) {
    this.random = random;
    offsetX = random.nextDouble();
    offsetY = random.nextDouble();
    List<Point> points = new ArrayList<>();
    for (Driver driver : drivers) {
      for (Node child : driver.children()) {
        points.add(child.at());
        add(lines, driver.signal(), child);
        if (child instanceof Driver) {
          add(driverLines, driver.signal(), child);
        }
      }
    }
    box = Rect.around(points);
    for (Map<Signal, Line> kind : List.of(lines, driverLines)) {
      for (Line line : kind.values()) {
        line.order = new long[line.nodes.size()];
        Arrays.setAll(line.order, k -> key(line.nodes.get(k).at()) | k);
        Arrays.sort(line.order);
      }
    }
  }

  private static void add(Map<Signal, Line> kind, Signal signal, Node node) {
    kind.computeIfAbsent(signal.base(), unused -> new Line()).nodes.add(node);
  }

  private long key(Point point) {
    double side = 2 * Math.max(1, Math.max(box.width(), box.height()));
    long x = (long) (((point.x() - box.left()) / side + offsetX / 2) * (1 << BITS));
    long y = (long) (((point.y() - box.bottom()) / side + offsetY / 2) * (1 << BITS));
    long key = 0;
    for (int bit = 0; bit < BITS; bit++) {
      key |= (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1);
    }
    return key << Integer.SIZE;
  }

  /** The nearest of some nodes around a node that are on another net; null if none is. */
  @Nullable Node onAnotherNet(Node node) {
    Line line = lines.get(node.above().signal().base());
    Node nearest = null;
    for (int away = -LOOKS; line != null && away <= LOOKS; away++) {
      Node other = step(line, node, away);
      if (other != null
          && !other.above().equals(node.parent)
          && (nearest == null
              || other.at().distanceTo(node.at()) < nearest.at().distanceTo(node.at()))) {
        nearest = other;
      }
    }
    return nearest;
  }

  /** A driver on the same signal as a node, likely a near one; null if the draw fails. */
  @Nullable Driver driverNear(Node node) {
    Line line = driverLines.get(node.above().signal().base());
    if (line == null) {
      return null;
    }
    int reach = Math.min(line.order.length, 2 << random.nextInt(4));
    Node other = step(line, node, random.nextInt(-reach, reach + 1));
    return other instanceof Driver driver && !other.equals(node) ? driver : null;
  }

  private @Nullable Node step(Line line, Node from, int away) {
    int found = Arrays.binarySearch(line.order, key(from.at()));
    int at = (found < 0 ? -found - 1 : found) + away;
    Node node = at < 0 || at >= line.order.length ? null : line.nodes.get((int) line.order[at]);
    return node != null
            && node.parent != null
            && node.parent.signal().base().equals(from.above().signal().base())
        ? node
        : null;
  }
}
