package org.tacet.engine.tree;

import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.placement.FreeSites;

/**
 * Where a stage is, and its two pins.
 *
 * @param berth the sites that the tree holds for it; null if it was there before, or has no rows
 */
public record Spot(Point centre, Point input, Point output, FreeSites.@Nullable Berth berth) {
  public static Spot at(Point point) {
    return new Spot(point, point, point, null);
  }
}
