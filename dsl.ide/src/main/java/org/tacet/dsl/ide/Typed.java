package org.tacet.dsl.ide;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecText;

/**
 * The word or the string that a cursor is in.
 *
 * @param span what a completion replaces; for a string, with its quotes
 * @param start what has been typed before the cursor, without a quote
 */
record Typed(Span span, String start, boolean isString) {
  private static final Pattern COMMENT_OR_STRING =
      Pattern.compile("(?s)(//[^\r\n]*)|/\\*.*?(?:\\*/|(\\z))|\"([^\"\r\n]*)(\"?)");
  private static final Pattern NUMBER = Pattern.compile("[\\d.]*");

  /** Nothing in a comment, or straight after a string. */
  static Optional<Typed> at(SpecText text, int cursor) {
    String content = text.content();
    Matcher last = COMMENT_OR_STRING.matcher(content).region(0, cursor);
    int free = 0;
    while (last.find()) {
      free = last.end();
      if (free < cursor) {
        continue;
      }
      if (last.group(3) == null || !last.group(4).isEmpty()) {
        return Optional.empty();
      }
      int lineEnd = text.endOfLine(text.span(cursor, cursor).start().line());
      String rest = content.substring(cursor, Math.max(cursor, lineEnd));
      // After an even number of quotes, the next one opens another string.
      boolean isClosed = rest.chars().filter(c -> c == '"').count() % 2 == 1;
      int end = isClosed ? cursor + rest.indexOf('"') + 1 : cursor;
      return Optional.of(new Typed(text.span(last.start(), end), last.group(3), true));
    }
    int start = cursor;
    while (start > free && isInWord(content.charAt(start - 1))) {
      start--;
    }
    // A unit may follow its number without a space.
    Matcher number = NUMBER.matcher(content).region(start, cursor);
    start = number.lookingAt() ? number.end() : start;
    return Optional.of(
        new Typed(text.span(start, cursor), content.substring(start, cursor), false));
  }

  private static boolean isInWord(char c) {
    return Character.isLetterOrDigit(c) || "_$./[]%".indexOf(c) >= 0;
  }
}
