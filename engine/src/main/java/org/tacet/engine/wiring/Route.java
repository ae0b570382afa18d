package org.tacet.engine.wiring;

import java.util.List;
import org.tacet.engine.geometry.Point;

/**
 * A tree of wire. Node 0 is the driver, and every other node comes after its parent.
 *
 * @param pinNodes the node of each pin that is driven
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Route(List<Point> points, int[] parent, int[] pinNodes) {
  public double lengthUm() {
    double length = 0;
    for (int node = 1; node < parent.length; node++) {
      length += points.get(node).distanceTo(points.get(parent[node]));
    }
    return length;
  }
}
