package org.tacet.engine.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tacet.engine.geometry.Bisection;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

/** Finds the rectangles near a window, by a tree of bounding boxes. */
final class RectIndex {
  private static final int LEAF_SIZE = 8;

  private final Rect bounds;
  private final List<Rect> own;
  private final List<RectIndex> halves;

  RectIndex(List<Rect> rects) {
    bounds =
        Rect.around(
            rects.stream()
                .flatMap(
                    r -> Stream.of(new Point(r.left(), r.bottom()), new Point(r.right(), r.top())))
                .toList());
    boolean leaf = rects.size() <= LEAF_SIZE;
    own = leaf ? rects : List.of();
    halves =
        leaf
            ? List.of()
            : Bisection.split(rects, Rect::centre, 2).stream().map(RectIndex::new).toList();
  }

  /** Those that share at least a point with the window. */
  List<Rect> touching(Rect window) {
    List<Rect> found = new ArrayList<>();
    collect(window, found);
    return found;
  }

  private void collect(Rect window, List<Rect> found) {
    if (!touch(bounds, window)) {
      return;
    }
    for (Rect rect : own) {
      if (touch(rect, window)) {
        found.add(rect);
      }
    }
    for (RectIndex half : halves) {
      half.collect(window, found);
    }
  }

  static boolean touch(Rect a, Rect b) {
    return a.left() <= b.right()
        && b.left() <= a.right()
        && a.bottom() <= b.top()
        && b.bottom() <= a.top();
  }
}
