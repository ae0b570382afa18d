package org.tacet.engine.layout;

import java.util.List;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.geometry.Rect;

/**
 * The part of a layout that Tacet never changes.
 *
 * @param unitsPerMicron the database unit, which rows and components are placed in
 * @param die the box around the die
 * @param place where diagnostics about the layout as a whole point
 */
public record Floorplan(
    int unitsPerMicron, Rect die, List<Row> rows, List<Blockage> blockages, Place place) {
  public Floorplan {
    rows = List.copyOf(rows);
    blockages = List.copyOf(blockages);
  }

  /** A horizontal row of {@code count} sites, in database units. */
  public record Row(Site site, int x, int y, Orientation orientation, int count, int step) {}

  /** How firmly an area keeps cells out. */
  public enum Firmness {
    /** No cell that can move may be there. */
    HARD,
    /** A soft or partial blockage: no added cell goes there. */
    SOFT,
    /** Only its members may be there: they stay, and no other cell enters. */
    FENCE
  }

  /** A placement blockage, a macro's halo or a fence. */
  public record Blockage(Rect area, Firmness firmness) {}

  /** A length in micrometres, in database units. */
  public int units(double micrometres) {
    return (int) Math.round(micrometres * unitsPerMicron);
  }

  public double micrometres(double units) {
    return units / unitsPerMicron;
  }

  /** The areas of the fences. */
  public List<Rect> fences() {
    return blockages.stream()
        .filter(each -> each.firmness() == Firmness.FENCE)
        .map(Blockage::area)
        .toList();
  }
}
