package org.tacet.engine.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Splits things into compact groups by where they are. */
public final class Bisection {
  private Bisection() {}

  /** Groups of nearly equal size. */
  public static <T> List<List<T>> split(List<T> things, Function<T, Point> position, int groups) {
    if (groups <= 1) {
      return List.of(things);
    }
    List<T> sorted = alongLongerSide(things, position);
    int first = groups / 2;
    int cut = sorted.size() * first / groups;
    List<List<T>> result = new ArrayList<>(split(sorted.subList(0, cut), position, first));
    result.addAll(split(sorted.subList(cut, sorted.size()), position, groups - first));
    return result;
  }

  static <T> List<T> alongLongerSide(List<T> things, Function<T, Point> position) {
    Rect box = Rect.around(things.stream().map(position).toList());
    boolean wide = box.width() >= box.height();
    List<T> sorted = new ArrayList<>(things);
    sorted.sort(
        Comparator.comparingDouble(
            thing -> wide ? position.apply(thing).x() : position.apply(thing).y()));
    return sorted;
  }
}
