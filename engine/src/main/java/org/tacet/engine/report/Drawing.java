package org.tacet.engine.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The output layout, reduced to what a picture of it needs. Lengths are in micrometres, with y
 * upwards.
 *
 * @param clockLinks straight lines from each driver in the clock network to its sinks
 * @param networks those that were built, with their wires
 * @param beforePlacement the same design on its old placement; null if it has no new one
 */
public record Drawing(
    Box die,
    List<Shape> shapes,
    List<Link> clockLinks,
    List<NetworkDrawing> networks,
    @Nullable Drawing beforePlacement) {
  /** A layout that was not placed anew. */
  public Drawing(
      Box die, List<Shape> shapes, List<Link> clockLinks, List<NetworkDrawing> networks) {
    this(die, shapes, clockLinks, networks, null);
  }

  /** This picture, with that of the same design on its old placement. */
  public Drawing after(Drawing old) {
    return new Drawing(die, shapes, clockLinks, networks, old);
  }

  /** A layout without clock wires. */
  public Drawing(Box die, List<Shape> shapes, List<Link> clockLinks) {
    this(die, shapes, clockLinks, List.of());
  }

  /** A rectangle. */
  public record Box(double left, double bottom, double right, double top) {}

  /** What a shape stands for. */
  public enum Role {
    LOGIC,
    FIXED,
    ADDED_LOGIC,
    UNGATED_REGISTER,
    GATED_REGISTER,
    CLOCK_GATE,
    OBSTACLE
  }

  /** A cell or an obstacle. */
  public record Shape(String name, Role role, Box box) {}

  /**
   * A connection of the clock network.
   *
   * @param gate the nearest clock gate above it, or null
   */
  public record Link(double fromX, double fromY, double toX, double toY, @Nullable String gate) {}
}
