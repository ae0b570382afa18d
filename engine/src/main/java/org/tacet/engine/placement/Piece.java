package org.tacet.engine.placement;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.layout.Components;
import org.tacet.engine.layout.Floorplan;
import org.tacet.engine.layout.Macro;
import org.tacet.engine.layout.Status;

/** A cell that may move. Lengths are in database units. */
final class Piece {
  /** The list that it is in: the layout's instances, or its extras. */
  final Components list;

  final int index;
  final Macro macro;
  final boolean added;
  final int width;
  final int height;

  /** Where its lower left corner would like to be. */
  final int wantedX;

  final int wantedY;

  /** Where it is: the lane of its bottom edge, and its first site there. */
  @Nullable Lane lane;

  int site;

  Piece(Floorplan floorplan, Components list, int index, Macro macro, boolean added) {
    this.list = list;
    this.index = index;
    this.macro = macro;
    this.added = added;
    width = Math.max(1, floorplan.units(macro.width()));
    height = Math.max(1, floorplan.units(macro.height()));
    boolean byCentre = list.status(index) == Status.SUGGESTED;
    wantedX = list.x(index) - (byCentre ? width / 2 : 0);
    wantedY = list.y(index) - (byCentre ? height / 2 : 0);
  }

  /** How far it would be from where it wants to be. */
  long distance(Lane candidate, int candidateSite) {
    return Math.abs((long) candidate.x(candidateSite) - wantedX)
        + Math.abs((long) candidate.y - wantedY);
  }

  Lane placedLane() {
    return Objects.requireNonNull(lane);
  }
}
