package org.tacet.engine.format.verilog;

import org.jspecify.annotations.Nullable;
import org.tacet.engine.library.Direction;

/** A wire or a bus of a module. Its bits are numbered on from the leftmost. */
final class Signal {
  /** The bounds of a bus. */
  record Range(int left, int right) {
    long width() {
      return Math.abs((long) left - right) + 1;
    }
  }

  final String name;
  final @Nullable Range range;
  final int firstBit;

  /** Where it is first declared, or first used if it never is. */
  final int offset;

  @Nullable Direction direction;
  boolean signed;
  boolean supply;

  /** Whether it is used, but never declared. */
  boolean implicit;

  /** The statement that declares it and does nothing else, if the end is not 0. */
  int declarationStart;

  int declarationEnd;

  Signal(String name, @Nullable Range range, int firstBit, int offset) {
    this.name = name;
    this.range = range;
    this.firstBit = firstBit;
    this.offset = offset;
  }

  int width() {
    return range == null ? 1 : (int) range.width();
  }

  /** The module's bit at an index of this bus, or {@link Value#OPEN} if there is none. */
  int bitAt(int index) {
    if (range == null) {
      return Value.OPEN;
    }
    long step =
        range.left() > range.right() ? (long) range.left() - index : (long) index - range.left();
    return step >= 0 && step < width() ? firstBit + (int) step : Value.OPEN;
  }

  /** What follows the name to select one of its bits. */
  String selector(int bit) {
    if (range == null) {
      return "";
    }
    int step = bit - firstBit;
    return "[" + (range.left() > range.right() ? range.left() - step : range.left() + step) + "]";
  }
}
