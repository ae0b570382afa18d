package org.tacet.dsl.resource;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tacet.engine.diagnostic.Place;

/** Converts between offsets and lines. A position beyond the text, or its line, is their end. */
public final class SpecText {
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  private final Path file;
  private final String content;
  private final int[] lineStarts;

  public SpecText(Path file, String content) {
    this.file = file;
    this.content = content;
    lineStarts =
        IntStream.concat(
                IntStream.of(0), LINE_END.matcher(content).results().mapToInt(end -> end.end()))
            .toArray();
  }

  public String content() {
    return content;
  }

  public String slice(Span span) {
    return content.substring(span.offset(), span.endOffset());
  }

  /** What the first line ends with. */
  public String lineEnd() {
    return lineStarts.length > 1 ? content.substring(endOfLine(0), lineStarts[1]) : "\n";
  }

  public int startOfLine(int line) {
    return line < lineStarts.length ? lineStarts[Math.max(0, line)] : content.length();
  }

  /** The offset before a line's line end. */
  public int endOfLine(int line) {
    if (line + 1 >= lineStarts.length) {
      return content.length();
    }
    int next = startOfLine(line + 1);
    return Math.max(0, next - (content.startsWith("\r\n", next - 2) ? 2 : 1));
  }

  public int offset(Span.Point point) {
    long wanted = (long) startOfLine(point.line()) + Math.max(0, point.column());
    return (int) Math.min(wanted, endOfLine(point.line()));
  }

  public Span span(int from, int to) {
    int start = Math.max(0, Math.min(from, content.length()));
    int end = Math.max(start, Math.min(to, content.length()));
    return new Span(file, start, end - start, point(start), point(end));
  }

  /** A place without a column is all of its line, and one without a line is the first. */
  public Span span(Place place) {
    Span.Point start = Span.of(place).start();
    int offset = offset(start);
    return span(offset, place.column() == 0 ? endOfLine(start.line()) : offset + place.length());
  }

  private Span.Point point(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    int line = found >= 0 ? found : -found - 2;
    return new Span.Point(line, offset - lineStarts[line]);
  }
}
