package org.tacet.engine.format;

import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;

/** A replacement for a stretch of a text. Writers use it to leave all else as it came. */
public record Splice(int start, int end, String text) {
  /** Text order. An insertion comes before a replacement that begins at the same offset. */
  public static final Comparator<Splice> ORDER =
      Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end);

  /** Removes a stretch, and with it its line if nothing else is on that. */
  public static Splice removal(String source, int start, int end) {
    int before = start;
    while (before > 0 && isBlank(source.charAt(before - 1))) {
      before--;
    }
    int after = end;
    while (after < source.length() && isBlank(source.charAt(after))) {
      after++;
    }
    boolean alone = source.startsWith("\n", before - 1) && source.startsWith("\n", after);
    return alone ? new Splice(before, after + 1, "") : new Splice(start, end, "");
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  /** Writes a part of a text with splices, which are in order and do not overlap. */
  public static void write(String source, int start, int end, List<Splice> splices, Writer out)
      throws IOException {
    int copied = start;
    for (Splice splice : splices) {
      copy(source, copied, splice.start, out);
      out.write(splice.text);
      copied = splice.end;
    }
    copy(source, copied, end, out);
  }

  /** In pieces, since a writer may copy all that it is given at once. */
  private static void copy(String source, int start, int end, Writer out) throws IOException {
    if (end < start) {
      throw new IllegalArgumentException("splices overlap at offset " + end);
    }
    int at = start;
    while (at < end) {
      int length = Math.min(end - at, 1 << 16);
      out.write(source, at, length);
      at += length;
    }
  }
}
