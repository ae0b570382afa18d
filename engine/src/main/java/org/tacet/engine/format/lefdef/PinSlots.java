package org.tacet.engine.format.lefdef;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.PlacementCode;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.LayerStack;

/** Evenly spaced places for pins around a die, which are handed out by nearness. */
final class PinSlots {
  static final int PITCH_IN_SITES = 3;

  private final Floorplan floorplan;
  private final List<Point> slots = new ArrayList<>();
  private final BitSet taken = new BitSet();
  private final int width;
  private final String sideLayer;
  private final String endLayer;

  /**
   * Takes the pins that are placed already.
   *
   * @throws InputException if there is no row to take a size from, or no layer
   */
  PinSlots(Floorplan floorplan, LayerStack stack, List<Point> others) {
    this.floorplan = floorplan;
    if (floorplan.rows().isEmpty() || stack.layers().isEmpty()) {
      throw new InputException(
          PlacementCode.NO_FLOORPLAN,
          floorplan.place(),
          floorplan.rows().isEmpty()
              ? "the layout has no rows"
              : "the LEF files have no routing layer for the ports");
    }
    width = Math.max(2, floorplan.units(floorplan.rows().get(0).site().width()));
    sideLayer = layer(stack, true);
    endLayer = layer(stack, false);
    Rect die = floorplan.die();
    double pitch = floorplan.micrometres((double) PITCH_IN_SITES * width);
    for (int k = 1; k + 1 <= die.width() / pitch; k++) {
      slots.add(new Point(die.left() + k * pitch, die.bottom()));
      slots.add(new Point(die.left() + k * pitch, die.top()));
    }
    for (int k = 1; k + 1 <= die.height() / pitch; k++) {
      slots.add(new Point(die.left(), die.bottom() + k * pitch));
      slots.add(new Point(die.right(), die.bottom() + k * pitch));
    }
    slots.removeIf(slot -> others.stream().anyMatch(other -> other.distanceTo(slot) < pitch));
  }

  /** The lowest that runs towards the edge, above the cells' own. */
  private static String layer(LayerStack stack, boolean horizontal) {
    List<LayerStack.Layer> layers = stack.layers();
    return layers.stream()
        .skip(1)
        .filter(layer -> layer.horizontal() == horizontal)
        .findFirst()
        .orElse(layers.get(layers.size() - 1))
        .name();
  }

  /**
   * Takes the free slot that adds least to a net, and gives the options that put a pin there.
   *
   * @param hasShape whether the pin has a layer already
   */
  String take(Rect net, boolean hasShape) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = taken.nextClearBit(0); k < slots.size(); k = taken.nextClearBit(k + 1)) {
      Point slot = slots.get(k);
      double cost =
          Math.abs(slot.x() - net.left())
              + Math.abs(slot.x() - net.right())
              + Math.abs(slot.y() - net.bottom())
              + Math.abs(slot.y() - net.top());
      if (cost < least) {
        least = cost;
        best = k;
      }
    }
    if (best < 0) {
      throw new InputException(
          PlacementCode.NO_FLOORPLAN,
          floorplan.place(),
          "the die's edge has no room for all the ports");
    }
    taken.set(best);
    Point at = slots.get(best);
    Rect die = floorplan.die();
    boolean onSide = at.x() == die.left() || at.x() == die.right();
    // The shape reaches upwards from the pin's point, and the orientation turns it into the die.
    String turned =
        onSide ? (at.x() == die.left() ? "E" : "W") : (at.y() == die.bottom() ? "N" : "S");
    String shape =
        " + LAYER "
            + (onSide ? sideLayer : endLayer)
            + " ( "
            + -width / 2
            + " 0 ) ( "
            + width / 2
            + " "
            + 2 * width
            + " )";
    return (hasShape ? "" : shape)
        + " + PLACED ( "
        + floorplan.units(at.x())
        + " "
        + floorplan.units(at.y())
        + " ) "
        + turned;
  }
}
