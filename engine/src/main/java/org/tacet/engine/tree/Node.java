package org.tacet.engine.tree;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.library.Pin;

/** Something that a clock net drives. */
public abstract sealed class Node permits Sink, Driver {
  /** Null for the root, and for a driver that has been taken out. */
  @Nullable Driver parent;

  /** How much it counts in its net's fines. It rises while the node keeps missing a limit. */
  double urgency = 1;

  /** Where the clock enters. */
  public abstract Point at();

  /** The pin at which the clock enters; null for a port. */
  abstract @Nullable Pin pin();

  Driver above() {
    return Objects.requireNonNull(parent);
  }

  public double loadFf(int edge) {
    Pin pin = pin();
    return pin == null ? 0 : edge == 0 ? pin.riseCapacitanceFf() : pin.fallCapacitanceFf();
  }

  double loadFf() {
    Pin pin = pin();
    return pin == null ? 0 : pin.capacitanceFf();
  }
}
