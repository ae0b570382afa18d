package org.tacet.dsl.cli;

import static org.tacet.dsl.generator.Text.harmless;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tacet.engine.diagnostic.Code;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;

/** Prints diagnostics as compilers do, so that editors and CI tools can follow them. */
final class DiagnosticPrinter {
  private static final int LONGEST_LINE = 1000;

  private final PrintWriter err;

  DiagnosticPrinter(PrintWriter err) {
    this.err = err;
  }

  void print(List<Diagnostic> diagnostics) {
    Map<Place, Excerpt> excerpts = Excerpt.at(diagnostics.stream().map(Diagnostic::place).toList());
    for (Diagnostic diagnostic : diagnostics) {
      Place place = diagnostic.place();
      headline(place.toString(), diagnostic.code(), diagnostic.message());
      Excerpt excerpt = excerpts.get(place);
      if (excerpt != null) {
        String number = String.format(Locale.ROOT, "%5d", place.line());
        err.println(number + " | " + excerpt.text());
        if (!excerpt.underline().isEmpty()) {
          err.println(" ".repeat(number.length()) + " | " + excerpt.underline());
        }
      }
      diagnostic.details().forEach(detail -> line("  " + detail));
      remedy(diagnostic.remedy());
    }
    err.flush();
  }

  /** For a failure that no file is to blame for. */
  void printPlaceless(Code code, String message) {
    headline("tacet", code, message);
    remedy(code.entry().remedy());
  }

  private void headline(String where, Code code, String message) {
    String severity = code.entry().severity().name().toLowerCase(Locale.ROOT);
    line(where + ": " + severity + " " + code.id() + ": " + message);
  }

  private void remedy(String remedy) {
    if (!remedy.isEmpty()) {
      line("  remedy: " + remedy);
    }
  }

  private void line(String text) {
    boolean fits = text.length() <= LONGEST_LINE;
    err.println(harmless(fits ? text : text.substring(0, LONGEST_LINE) + "..."));
  }
}
