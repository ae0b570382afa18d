package org.tacet.engine.layout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;

/**
 * Numbered components in parallel arrays. A position is that of the lower left corner, in database
 * units.
 */
public final class Components {

  private final int unitsPerMicron;
  private final List<@Nullable Macro> macros = new ArrayList<>();
  private final IntArrayList xs = new IntArrayList();
  private final IntArrayList ys = new IntArrayList();
  private final List<Orientation> orientations = new ArrayList<>();
  private final List<Status> statuses = new ArrayList<>();
  private int firstAdded = Integer.MAX_VALUE;

  Components(int unitsPerMicron) {
    this.unitsPerMicron = unitsPerMicron;
  }

  void addAll(Components other) {
    macros.addAll(other.macros);
    xs.addAll(other.xs);
    ys.addAll(other.ys);
    orientations.addAll(other.orientations);
    statuses.addAll(other.statuses);
    firstAdded = other.firstAdded;
  }

  public int count() {
    return xs.size();
  }

  /** Sets a component, which may be a new one. Only a suggested one has no outline. */
  void set(int index, @Nullable Macro macro, int x, int y, Orientation orientation, Status status) {
    if (index >= count() && status == Status.SUGGESTED) {
      firstAdded = Math.min(firstAdded, index);
    }
    while (count() <= index) {
      macros.add(null);
      xs.add(0);
      ys.add(0);
      orientations.add(Orientation.N);
      statuses.add(Status.SUGGESTED);
    }
    macros.set(index, macro);
    xs.set(index, x);
    ys.set(index, y);
    orientations.set(index, orientation);
    statuses.set(index, status);
  }

  /** Gives a component that has an outline another position or status. */
  public void move(int index, int x, int y, Orientation orientation, Status status) {
    set(index, macro(index), x, y, orientation, status);
  }

  /** The outline of a component that is more than suggested. */
  public Macro macro(int index) {
    return Objects.requireNonNull(macros.get(index));
  }

  public int x(int index) {
    return xs.getInt(index);
  }

  public int y(int index) {
    return ys.getInt(index);
  }

  public Orientation orientation(int index) {
    return orientations.get(index);
  }

  public Status status(int index) {
    return statuses.get(index);
  }

  /** Whether it is Tacet's own, even if it has long had its site. */
  public boolean isAdded(int index) {
    return index >= firstAdded;
  }

  /** Whether it must stay: it is marked so, or is no standard cell. */
  public boolean isFixed(int index) {
    Status status = status(index);
    return status == Status.FIXED
        || status == Status.COVER
        || (status == Status.PLACED && !macro(index).isStandardCell());
  }

  /** Whether a component lies as the one with its number does in another list. */
  public boolean liesAsIn(Components other, int index) {
    return x(index) == other.x(index)
        && y(index) == other.y(index)
        && orientation(index) == other.orientation(index)
        && status(index) == other.status(index);
  }

  /** In micrometres. That of a suggested component is a point. */
  public Rect box(int index) {
    Macro macro = macros.get(index);
    double left = (double) x(index) / unitsPerMicron;
    double bottom = (double) y(index) / unitsPerMicron;
    if (macro == null) {
      return new Rect(left, bottom, left, bottom);
    }
    return orientation(index).isSideways()
        ? new Rect(left, bottom, left + macro.height(), bottom + macro.width())
        : new Rect(left, bottom, left + macro.width(), bottom + macro.height());
  }

  /** Where a point of a component's outline lies on the die, in micrometres. */
  Point locate(int index, Point point) {
    Macro macro = macro(index);
    Point turned = orientation(index).apply(point, macro.width(), macro.height());
    return new Point(
        (double) x(index) / unitsPerMicron + turned.x(),
        (double) y(index) / unitsPerMicron + turned.y());
  }
}
