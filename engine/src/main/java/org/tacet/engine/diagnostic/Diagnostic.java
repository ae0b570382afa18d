package org.tacet.engine.diagnostic;

import java.util.List;

/**
 * Something that the user should know, with its place and what to do about it.
 *
 * @param details further lines, such as a counterexample
 * @param replacements texts that could stand at the place instead, best first
 */
public record Diagnostic(
    Code code,
    Place place,
    String message,
    String remedy,
    List<String> details,
    List<String> replacements) {
  public Diagnostic {
    details = List.copyOf(details);
    replacements = List.copyOf(replacements);
  }

  public static Diagnostic of(Code code, Place place, String message) {
    return new Diagnostic(code, place, message, code.entry().remedy(), List.of(), List.of());
  }

  public Diagnostic withRemedy(String specific) {
    return new Diagnostic(code, place, message, specific, details, replacements);
  }

  public Diagnostic withDetails(List<String> lines) {
    return new Diagnostic(code, place, message, remedy, lines, replacements);
  }

  public Diagnostic withReplacements(List<String> texts) {
    return new Diagnostic(code, place, message, remedy, details, texts);
  }

  /** Adds "did you mean" with the known names nearest to a wrong one, if any is near. */
  public Diagnostic suggesting(String wrong, Iterable<String> known) {
    List<String> nearest = Spelling.nearest(wrong, known);
    if (nearest.isEmpty()) {
      return this;
    }
    String question = "; did you mean '" + String.join("' or '", nearest) + "'?";
    return new Diagnostic(code, place, message + question, remedy, details, nearest);
  }

  public Severity severity() {
    return code.entry().severity();
  }

  public boolean isError() {
    return severity() == Severity.ERROR;
  }
}
