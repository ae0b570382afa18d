package org.tacet.engine.analytic;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;

/** Groups of cells, each with a limit on the spanning tree over its members' centres. */
public final class Tethers {
  public static final Tethers NONE = new Tethers(List.of());

  /** One group, of at least one node. */
  public record Group(IntList nodes, double limitUm) {}

  private final List<Group> groups;

  public Tethers(List<Group> groups) {
    this.groups = List.copyOf(groups);
  }

  public List<Group> groups() {
    return groups;
  }

  /** Takes an edge of a spanning tree. */
  @FunctionalInterface
  interface Edges {
    void accept(int from, int to);
  }

  /** The length of a group's spanning tree. */
  public static double length(Group group, double[] x, double[] y) {
    return span(group, x, y, (from, to) -> {});
  }

  /** Prim's method; gives the length. */
  static double span(Group group, double[] x, double[] y, Edges edges) {
    int[] outside = group.nodes().toIntArray();
    int[] nearest = new int[outside.length];
    double[] distances = new double[outside.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    double length = 0;
    int newest = outside[outside.length - 1];
    for (int count = outside.length - 1; count > 0; count--) {
      int best = 0;
      for (int k = 0; k < count; k++) {
        double distance = Math.abs(x[outside[k]] - x[newest]) + Math.abs(y[outside[k]] - y[newest]);
        if (distance < distances[k]) {
          distances[k] = distance;
          nearest[k] = newest;
        }
        best = distances[k] < distances[best] ? k : best;
      }
      newest = outside[best];
      edges.accept(nearest[best], newest);
      length += distances[best];
      outside[best] = outside[count - 1];
      nearest[best] = nearest[count - 1];
      distances[best] = distances[count - 1];
    }
    return length;
  }
}
