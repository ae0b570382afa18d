package org.tacet.dsl.resource;

import java.nio.file.Path;
import org.tacet.engine.diagnostic.Place;

/**
 * A stretch of text. Offsets and columns count UTF-16 units. The offsets of a file that no editor
 * has open count each line end as one, so use its lines and columns.
 *
 * @param offset -1 in a file that is no spec
 */
public record Span(Path file, int offset, int length, Point start, Point end) {
  /** A line and a column, both from 0. */
  public record Point(int line, int column) {}

  /** For a place in a file whose text is not at hand. */
  public static Span of(Place place) {
    Point start = new Point(Math.max(0, place.line() - 1), Math.max(0, place.column() - 1));
    Point end = new Point(start.line, start.column + place.length());
    return new Span(place.file(), -1, place.length(), start, end);
  }

  public int endOffset() {
    return offset + length;
  }

  /** Whether a cursor is in it, or at either end. */
  public boolean touches(int cursor) {
    return offset <= cursor && cursor <= endOffset();
  }

  public boolean sharesLineWith(Span other) {
    return file.equals(other.file) && start.line <= other.end.line && other.start.line <= end.line;
  }
}
