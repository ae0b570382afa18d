package org.tacet.dsl.fix;

import com.google.common.base.Strings;
import java.util.Comparator;
import java.util.List;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecText;

/** Puts a text in the place of a span, which may be empty. */
public record Edit(Span span, String text) {
  /**
   * One edit that leaves the common start and end of two texts alone, or none if they are equal.
   */
  public static List<Edit> between(SpecText before, String after) {
    String old = before.content();
    if (old.equals(after)) {
      return List.of();
    }
    // Neither end may fall between a carriage return and its line feed.
    int start = Strings.commonPrefix(old, after).stripTrailing().length();
    int kept =
        Strings.commonSuffix(old.substring(start), after.substring(start)).stripLeading().length();
    return List.of(
        new Edit(
            before.span(start, old.length() - kept),
            after.substring(start, after.length() - kept)));
  }

  /** Applies edits that do not overlap to the text that they were made for. */
  public static String apply(List<Edit> edits, String text) {
    StringBuilder result = new StringBuilder(text);
    edits.stream()
        .sorted(Comparator.comparingInt((Edit edit) -> edit.span.offset()).reversed())
        .forEach(edit -> result.replace(edit.span.offset(), edit.span.endOffset(), edit.text));
    return result.toString();
  }
}
