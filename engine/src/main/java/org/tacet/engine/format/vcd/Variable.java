package org.tacet.engine.format.vcd;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A {@code $var} that has bits.
 *
 * @param name without its range
 * @param range the indices of its leftmost and rightmost bits, if it states them
 * @param isNet false for a {@code reg} or another variable that a test bench assigns to
 */
record Variable(long code, String name, int width, @Nullable Range range, boolean isNet) {
  private static final Pattern RANGED = Pattern.compile("(.+)\\[(-?\\d{1,9})(?::(-?\\d{1,9}))?]");
  private static final Pattern ALL_RANGES = Pattern.compile("\\[-?\\d+:-?\\d+]");

  /** As in {@code [left:right]}. */
  record Range(int left, int right) {
    /** How far an index is from the rightmost bit; out of bounds if the range lacks it. */
    int position(int index) {
      return left >= right ? index - right : right - index;
    }
  }

  /** Takes the name and its range as one word. */
  static Variable of(long code, String type, int width, String reference) {
    boolean isNet = type.equals("wire") || type.startsWith("tri");
    Matcher parts = RANGED.matcher(reference);
    if (parts.matches()) {
      int left = Integer.parseInt(parts.group(2));
      int right = parts.group(3) == null ? left : Integer.parseInt(parts.group(3));
      if (Math.abs(left - right) + 1 == width) {
        return new Variable(code, parts.group(1), width, new Range(left, right), isNet);
      }
    }
    // Several packed dimensions are one flat bus in a netlist.
    return new Variable(code, ALL_RANGES.matcher(reference).replaceAll(""), width, null, isNet);
  }
}
