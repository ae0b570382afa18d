package org.tacet.engine.format.liberty;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One bit's place in a bus, a bundle or a bank, counted from the left. */
record Lane(int position, int width) {
  static final Lane ONLY = new Lane(0, 1);

  /** The element that goes with this bit: the only one, or its own among equally many. */
  <T> @Nullable T pick(List<T> elements) {
    return elements.size() == 1
        ? elements.get(0)
        : elements.size() == width ? elements.get(position) : null;
  }
}
