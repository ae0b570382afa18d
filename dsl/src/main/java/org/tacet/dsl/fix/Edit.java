package org.tacet.dsl.fix;

import java.util.Comparator;
import java.util.List;
import org.tacet.dsl.resource.Span;

/** Puts a text in the place of a span, which may be empty. */
public record Edit(Span span, String text) {
  /** Applies edits that do not overlap to the text that they were made for. */
  public static String apply(List<Edit> edits, String text) {
    StringBuilder result = new StringBuilder(text);
    edits.stream()
        .sorted(Comparator.comparingInt((Edit edit) -> edit.span.offset()).reversed())
        .forEach(edit -> result.replace(edit.span.offset(), edit.span.endOffset(), edit.text));
    return result.toString();
  }
}
