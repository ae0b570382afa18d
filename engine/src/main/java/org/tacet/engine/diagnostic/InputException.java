package org.tacet.engine.diagnostic;

import java.util.List;

/**
 * Stops a run because the spec or an input is wrong. It is for the user, so it has no stack trace.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  /** Takes every diagnostic so far, of which at least one is an error. */
  public InputException(List<Diagnostic> diagnostics) {
    super(summary(diagnostics), null, false, false);
    this.diagnostics = List.copyOf(diagnostics);
  }

  public InputException(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  public InputException(Code code, Place place, String message) {
    this(Diagnostic.of(code, place, message));
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The first error. */
  public Diagnostic diagnostic() {
    return firstError(diagnostics);
  }

  private static Diagnostic firstError(List<Diagnostic> diagnostics) {
    return diagnostics.stream().filter(Diagnostic::isError).findFirst().orElseThrow();
  }

  private static String summary(List<Diagnostic> diagnostics) {
    Diagnostic first = firstError(diagnostics);
    return first.place() + ": " + first.code().id() + ": " + first.message();
  }
}
