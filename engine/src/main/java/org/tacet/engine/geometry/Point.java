package org.tacet.engine.geometry;

/** A position in micrometres. */
public record Point(double x, double y) {
  /** The rectilinear distance. */
  public double distanceTo(Point other) {
    return Math.abs(x - other.x) + Math.abs(y - other.y);
  }
}
