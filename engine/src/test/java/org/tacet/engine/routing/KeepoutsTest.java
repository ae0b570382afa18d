package org.tacet.engine.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

class KeepoutsTest {
  private static final List<Rect> ABUTTING = List.of(new Rect(2, 0, 6, 4), new Rect(2, 4, 6, 10));

  @Test
  void theSeamIsClosedAndTheOutlineIsFree() {
    Keepouts shapes = Keepouts.of(ABUTTING);
    assertTrue(shapes.contains(new Point(3, 4)));
    assertFalse(shapes.contains(new Point(2, 4)));
    assertEquals(new Point(2, 4), shapes.nearestFree(new Point(3, 4)).orElseThrow());
    assertEquals(
        List.of(new Point(0, 4), new Point(0, 0), new Point(8, 0), new Point(8, 4)),
        shapes.route(new Point(0, 4), new Point(8, 4)));
  }

  @Test
  void theEdgeOfTheDieClosesAWay() {
    Point from = new Point(0, 4);
    Point to = new Point(8, 4);
    assertEquals(
        20, Keepouts.length(Keepouts.within(new Rect(0, 0, 9, 11), ABUTTING).route(from, to)));
    assertEquals(List.of(), Keepouts.within(new Rect(0, 0, 9, 10), ABUTTING).route(from, to));
  }

  @Test
  void aCoveredDieHasNoFreePoint() {
    Keepouts shapes = Keepouts.within(new Rect(2, 0, 6, 10), ABUTTING);
    assertEquals(Optional.empty(), shapes.nearestFree(new Point(3, 3)));
  }

  @Test
  void cornersThatMeetLetNothingThrough() {
    Keepouts shapes = Keepouts.of(List.of(new Rect(0, 0, 2, 2), new Rect(2, 2, 4, 4)));
    assertEquals(8, Keepouts.length(shapes.route(new Point(1, 3), new Point(3, 1))));
    assertTrue(shapes.contains(new Point(2, 2)));
  }

  @Test
  void agreesWithAFloodOfTheUnitGrid() {
    Random random = new Random(1);
    int size = 16;
    for (int trial = 0; trial < 150; trial++) {
      List<Rect> rects = new ArrayList<>();
      for (int k = 0; k < 14; k++) {
        int x = random.nextInt(size);
        int y = random.nextInt(size);
        rects.add(new Rect(x, y, x + 1 + random.nextInt(6), y + 1 + random.nextInt(6)));
      }
      Keepouts shapes = Keepouts.within(new Rect(0, 0, size, size), rects);
      Point start = new Point(random.nextInt(size), random.nextInt(size));
      Point from = shapes.nearestFree(start).orElseThrow();
      Map<Point, Integer> steps = flood(shapes, from);
      for (int k = 0; k < size * size; k += 7) {
        int row = k / size;
        Point to = new Point(k % size, row);
        assertTrue(shapes.contains(to) || start.distanceTo(to) >= start.distanceTo(from));
        List<Point> path = shapes.route(from, to);
        assertEquals((int) steps.getOrDefault(to, -1), path.isEmpty() ? -1 : Keepouts.length(path));
      }
    }
  }

  private static Map<Point, Integer> flood(Keepouts shapes, Point from) {
    Map<Point, Integer> steps = new HashMap<>(Map.of(from, 0));
    Deque<Point> queue = new ArrayDeque<>(List.of(from));
    while (!queue.isEmpty()) {
      Point at = queue.remove();
      for (int[] way : new int[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
        Point next = new Point(at.x() + way[0], at.y() + way[1]);
        if (!steps.containsKey(next)
            && !shapes.contains(next)
            && !shapes.contains(Rect.spanning(at, next).centre())) {
          steps.put(next, steps.getOrDefault(at, 0) + 1);
          queue.add(next);
        }
      }
    }
    return steps;
  }
}
