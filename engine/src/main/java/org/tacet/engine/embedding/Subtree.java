package org.tacet.engine.embedding;

import org.tacet.engine.geometry.Point;

/**
 * A zero-skew subtree whose root has no place yet, only a merging segment. That is a box in the
 * turned coordinates u = x + y and v = x - y, where rectilinear distance is the larger difference.
 *
 * @param wire the length of all its wires
 */
public record Subtree(
    double lowU, double highU, double lowV, double highV, double load, double delay, double wire) {
  public static Subtree of(Sink sink) {
    double u = sink.at().x() + sink.at().y();
    double v = sink.at().x() - sink.at().y();
    return new Subtree(u, u, v, v, sink.load(), sink.delay(), 0);
  }

  public double distanceTo(Subtree other) {
    return distanceTo(other.lowU, other.highU, other.lowV, other.highV);
  }

  double distanceTo(double fromU, double toU, double fromV, double toV) {
    double alongU = Math.max(lowU - toU, fromU - highU);
    double alongV = Math.max(lowV - toV, fromV - highV);
    return Math.max(0, Math.max(alongU, alongV));
  }

  /** The length of the wire to this subtree from where it joins another, snaking included. */
  public double branch(Subtree other, UnitWire unit) {
    double distance = distanceTo(other);
    double lead = other.delay - delay;
    if (lead >= unit.delay(distance, load)) {
      return Math.max(distance, unit.lengthFor(lead, load));
    }
    if (-lead >= unit.delay(distance, other.load)) {
      return 0;
    }
    return (lead + unit.delay(distance, other.load))
        / (unit.resistance() * (load + other.load + unit.capacitance() * distance)
            + 2 * unit.pace());
  }

  /** Joins two subtrees with equal delay and the least wire. */
  public Subtree join(Subtree other, UnitWire unit) {
    double mine = branch(other, unit);
    double theirs = other.branch(this, unit);
    double fromU = Math.max(lowU - mine, other.lowU - theirs);
    double fromV = Math.max(lowV - mine, other.lowV - theirs);
    return new Subtree(
        fromU,
        Math.max(fromU, Math.min(highU + mine, other.highU + theirs)),
        fromV,
        Math.max(fromV, Math.min(highV + mine, other.highV + theirs)),
        load + other.load + unit.capacitance() * (mine + theirs),
        delay + unit.delay(mine, load),
        wire + other.wire + mine + theirs);
  }

  /** The place for the root that is nearest to a point. */
  public Point nearestTo(Point point) {
    double u = Math.max(lowU, Math.min(highU, point.x() + point.y()));
    double v = Math.max(lowV, Math.min(highV, point.x() - point.y()));
    return new Point((u + v) / 2, (u - v) / 2);
  }

  public Point centre() {
    double u = (lowU + highU) / 2;
    double v = (lowV + highV) / 2;
    return new Point((u + v) / 2, (u - v) / 2);
  }
}
