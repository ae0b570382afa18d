package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

/** Reads DEF's points, rectangles and polygons, into micrometres. */
final class Areas {
  private Areas() {}

  /** Takes as many points as there are. A star repeats the coordinate before. */
  static List<Point> points(Words words, int unitsPerMicron, int fewest) {
    List<Point> points = new ArrayList<>();
    while (words.is("(") || points.size() < fewest) {
      words.expect("(");
      Point last = points.isEmpty() ? null : points.get(points.size() - 1);
      double x = last != null && words.accept("*") ? last.x() : words.number() / unitsPerMicron;
      double y = last != null && words.accept("*") ? last.y() : words.number() / unitsPerMicron;
      words.expect(")");
      points.add(new Point(x, y));
    }
    return points;
  }

  /** Cuts a polygon into horizontal slabs. They cover a slanted edge's whole width. */
  static List<Rect> slabs(List<Point> polygon) {
    double[] levels = polygon.stream().mapToDouble(Point::y).distinct().sorted().toArray();
    List<Rect> slabs = new ArrayList<>();
    for (int level = 1; level < levels.length; level++) {
      double bottom = levels[level - 1];
      double top = levels[level];
      List<Rect> edges = new ArrayList<>();
      for (int k = 0; k < polygon.size(); k++) {
        Rect edge = Rect.spanning(polygon.get(k), polygon.get((k + 1) % polygon.size()));
        if (edge.bottom() <= bottom && edge.top() >= top) {
          edges.add(edge);
        }
      }
      edges.sort(Comparator.comparingDouble(edge -> edge.centre().x()));
      for (int k = 1; k < edges.size(); k += 2) {
        slabs.add(new Rect(edges.get(k - 1).left(), bottom, edges.get(k).right(), top));
      }
    }
    return slabs;
  }
}
