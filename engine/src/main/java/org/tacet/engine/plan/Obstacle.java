package org.tacet.engine.plan;

import java.util.List;
import java.util.Set;

/** A part of the die that something must stay off. */
public record Obstacle(Located<String> name, List<Area> areas, Set<Blocked> blocks) {
  public Obstacle {
    areas = List.copyOf(areas);
    blocks = Set.copyOf(blocks);
  }

  /** A rectangle in micrometres. */
  public record Area(double left, double bottom, double right, double top) {}

  /** What an obstacle keeps out. */
  public enum Blocked {
    /** Any cell that Tacet adds. */
    BUFFERS,
    /** Every cell that can move. */
    CELLS,
    /** Clock wires that Tacet draws. */
    WIRES
  }
}
