package org.tacet.engine.placement;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.plan.Obstacle;

/** Checks a placement by plain geometry, with none of the legaliser's code. */
public final class Legality {
  private static final double SLACK = 1e-6;

  private record Item(String name, Components list, int index, boolean added) {
    Rect box() {
      return shrunk(list.box(index));
    }
  }

  private Legality() {}

  private static Rect shrunk(Rect box) {
    return new Rect(
        box.left() + SLACK, box.bottom() + SLACK, box.right() - SLACK, box.top() - SLACK);
  }

  public static void check(Netlist netlist, Layout before, Layout after, List<Obstacle> obstacles) {
    List<Item> items = new ArrayList<>();
    netlist
        .instances()
        .forEach(
            k ->
                items.add(
                    new Item(
                        netlist.instanceName(k),
                        after.instances(),
                        k,
                        k >= before.instances().count())));
    IntStream.range(0, after.extras().count())
        .filter(k -> after.extras().status(k) != Status.REMOVED)
        .forEach(
            k ->
                items.add(
                    new Item(after.extraName(k), after.extras(), k, k >= before.extras().count())));
    Map<Integer, List<Floorplan.Row>> rows =
        after.floorplan().rows().stream().collect(Collectors.groupingBy(Floorplan.Row::y));
    for (Item item : items) {
      Components original =
          item.list().equals(after.extras()) ? before.extras() : before.instances();
      if (!item.added() && original.isFixed(item.index())) {
        assertTrue(item.list().liesAsIn(original, item.index()), item.name() + " is fixed");
      } else {
        checkRows(item, after.floorplan(), rows);
        checkObstacles(item, after.floorplan(), obstacles);
      }
    }
    items.sort(Comparator.comparingDouble(item -> item.box().left()));
    List<Rect> boxes = items.stream().map(Item::box).toList();
    for (int a = 0; a < boxes.size(); a++) {
      for (int b = a + 1; b < boxes.size() && boxes.get(b).left() < boxes.get(a).right(); b++) {
        if (boxes.get(a).overlaps(boxes.get(b))) {
          assertTrue(
              Stream.of(items.get(a), items.get(b))
                  .allMatch(item -> item.list().isFixed(item.index())),
              items.get(a).name() + " overlaps " + items.get(b).name());
        }
      }
    }
  }

  private static void checkRows(
      Item item, Floorplan floorplan, Map<Integer, List<Floorplan.Row>> rows) {
    int x = item.list().x(item.index());
    int bottom = item.list().y(item.index());
    Macro macro = item.list().macro(item.index());
    assertEquals(Status.PLACED, item.list().status(item.index()));
    int y = bottom;
    while (y < bottom + floorplan.units(macro.height())) {
      Floorplan.Row row =
          rows.getOrDefault(y, List.of()).stream()
              .filter(r -> x >= r.x() && (x - r.x()) % r.step() == 0)
              .filter(r -> x + floorplan.units(macro.width()) <= r.x() + r.count() * r.step())
              .findFirst()
              .orElseThrow(() -> new AssertionError(item.name() + " is off the sites"));
      if (macro.height() == row.site().height()) {
        assertEquals(
            row.orientation().isUpright(),
            item.list().orientation(item.index()).isUpright(),
            item.name());
      }
      y += floorplan.units(row.site().height());
    }
  }

  private static void checkObstacles(Item item, Floorplan floorplan, List<Obstacle> obstacles) {
    for (Floorplan.Blockage blockage : floorplan.blockages()) {
      boolean applies = item.added() || blockage.firmness() == Floorplan.Firmness.HARD;
      assertFalse(
          applies && blockage.area().overlaps(item.box()), item.name() + " is on a blockage");
    }
    for (Obstacle obstacle : obstacles) {
      boolean applies =
          obstacle.blocks().contains(Obstacle.Blocked.CELLS)
              || (item.added() && obstacle.blocks().contains(Obstacle.Blocked.BUFFERS));
      for (Obstacle.Area a : obstacle.areas()) {
        Rect area = new Rect(a.left(), a.bottom(), a.right(), a.top());
        assertFalse(applies && area.overlaps(item.box()), item.name() + " is on an obstacle");
      }
    }
  }
}
