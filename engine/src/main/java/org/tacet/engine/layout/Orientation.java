package org.tacet.engine.layout;

import org.tacet.engine.geometry.Point;

/** How a cell is turned, by DEF's names. With an F it is also mirrored from left to right. */
public enum Orientation {
  N,
  S,
  E,
  W,
  FN,
  FS,
  FE,
  FW;

  /** Whether width and height change places. */
  public boolean isSideways() {
    return this == E || this == W || this == FE || this == FW;
  }

  /** Whether the cell's top is at the top. */
  public boolean isUpright() {
    return this == N || this == FN;
  }

  /** The orientation that suits a row, with left and right kept as they are. */
  public Orientation suitedTo(Orientation row) {
    boolean mirrored = this == FN || this == S;
    if (row.isUpright()) {
      return mirrored ? FN : N;
    }
    return mirrored ? S : FS;
  }

  /** Where a point of a cell lies from the lower left corner of the turned cell. */
  public Point apply(Point point, double width, double height) {
    double x = point.x();
    double y = point.y();
    return switch (this) {
      case N -> point;
      case S -> new Point(width - x, height - y);
      case FN -> new Point(width - x, y);
      case FS -> new Point(x, height - y);
      case W -> new Point(height - y, x);
      case E -> new Point(y, width - x);
      case FW -> new Point(y, x);
      case FE -> new Point(height - y, width - x);
    };
  }
}
