package org.tacet.dsl.diagnostic;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.xtext.validation.Issue;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;

/**
 * Carries diagnostics through Xtext, so that editors and the command line see the same ones. An
 * issue's code is the diagnostic's id, and its data are the remedy and then the replacements.
 */
public final class Issues {
  private Issues() {}

  public static String[] data(Diagnostic diagnostic) {
    return Stream.concat(Stream.of(diagnostic.remedy()), diagnostic.replacements().stream())
        .toArray(String[]::new);
  }

  public static Diagnostic toDiagnostic(Issue issue, Path file) {
    Place place =
        new Place(
            file,
            orZero(issue.getLineNumber()),
            orZero(issue.getColumn()),
            orZero(issue.getLength()));
    SpecCode code = SpecCode.withId(issue.getCode()).orElse(null);
    if (code == null) {
      return Diagnostic.of(SpecCode.INTERNAL_ERROR, place, issue.getMessage());
    }
    List<String> data = List.of(issue.getData());
    return Diagnostic.of(code, place, issue.getMessage())
        .withRemedy(data.get(0))
        .withReplacements(data.subList(1, data.size()));
  }

  private static int orZero(@Nullable Integer number) {
    return Math.max(0, Objects.requireNonNullElse(number, 0));
  }
}
