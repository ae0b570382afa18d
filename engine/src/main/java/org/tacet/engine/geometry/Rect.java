package org.tacet.engine.geometry;

import java.util.List;

/** An upright rectangle in micrometres. */
public record Rect(double left, double bottom, double right, double top) {
  public static Rect spanning(Point a, Point b) {
    return new Rect(
        Math.min(a.x(), b.x()),
        Math.min(a.y(), b.y()),
        Math.max(a.x(), b.x()),
        Math.max(a.y(), b.y()));
  }

  /** The bounding box of one or more points. */
  public static Rect around(List<Point> points) {
    double left = Double.POSITIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    double right = Double.NEGATIVE_INFINITY;
    double top = Double.NEGATIVE_INFINITY;
    for (Point point : points) {
      left = Math.min(left, point.x());
      bottom = Math.min(bottom, point.y());
      right = Math.max(right, point.x());
      top = Math.max(top, point.y());
    }
    return new Rect(left, bottom, right, top);
  }

  public double width() {
    return right - left;
  }

  public double height() {
    return top - bottom;
  }

  public Point centre() {
    return new Point((left + right) / 2, (bottom + top) / 2);
  }

  /** Whether the two share some area; touching is not enough. */
  public boolean overlaps(Rect other) {
    return left < other.right && other.left < right && bottom < other.top && other.bottom < top;
  }
}
