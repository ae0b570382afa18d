package org.tacet.engine.geometry;

import java.util.List;

/** A position in micrometres. */
public record Point(double x, double y) {
  /** The rectilinear distance. */
  public double distanceTo(Point other) {
    return Math.abs(x - other.x) + Math.abs(y - other.y);
  }

  /** The median on each axis, which is nearest to one or more points in sum. */
  public static Point median(List<Point> points) {
    return new Point(
        middle(points.stream().mapToDouble(Point::x).sorted().toArray()),
        middle(points.stream().mapToDouble(Point::y).sorted().toArray()));
  }

  private static double middle(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
