package org.tacet.engine.tree;

import java.util.List;
import org.tacet.engine.geometry.Point;

/**
 * A sink or a finished subtree, waiting for a driver.
 *
 * @param delayPs from its input to its sinks
 */
record Item(Node node, double delayPs) {
  Point at() {
    return node.at();
  }

  static List<Node> nodes(List<Item> items) {
    return items.stream().map(Item::node).toList();
  }

  static List<Point> points(List<Item> items) {
    return items.stream().map(Item::at).toList();
  }
}
