package org.tacet.dsl.ui.power;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.generator.Comparison;
import org.tacet.dsl.generator.Summaries;
import org.tacet.dsl.generator.Text;
import org.tacet.dsl.ui.session.Findings;
import org.tacet.dsl.ui.session.Outcome;
import org.tacet.dsl.ui.session.Session;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Severity;
import org.tacet.engine.report.Report;

/**
 * What the Power view says of a spec.
 *
 * @param page report.html, once it is written
 */
record Summary(List<String> lines, @Nullable Report report, @Nullable Path page) {
  static final Summary NO_SPEC = note("Open a Tacet spec to see its power.");

  private static final int MOST_DIAGNOSTICS = 4;

  static Summary of(Session session) {
    return session
        .outcome()
        .map(outcome -> compiled(outcome, session))
        .orElseGet(() -> estimated(session.findings()));
  }

  List<Comparison> powerRows() {
    return report == null ? List.of() : Comparison.power(report);
  }

  List<Comparison> rows() {
    List<Comparison> rows = new ArrayList<>(powerRows());
    if (report != null) {
      rows.addAll(Comparison.size(report));
      rows.addAll(Comparison.timing(report));
    }
    return rows;
  }

  private static Summary estimated(Findings findings) {
    Report report = findings.report();
    if (report == null) {
      return note(
          findings.isAnalysing()
              ? "Analysing…"
              : "No figures: the spec has errors or no design, or its analysis was cancelled.");
    }
    String headline = report.design() + ": estimated. Compile to prove it and write the outputs.";
    return new Summary(List.of(headline, activity(report)), report, null);
  }

  private static Summary compiled(Outcome outcome, Session session) {
    Report report = outcome.report();
    List<String> lines = new ArrayList<>();
    if (report == null) {
      lines.add("Compile failed.");
      lines.addAll(diagnostics(outcome, Severity.ERROR));
      return new Summary(lines, null, null);
    }
    lines.add(
        report.design()
            + ": compiled to "
            + session.file().resolveSibling("").relativize(outcome.folder())
            + (outcome.budgetsMet() ? "" : ", but a stated budget is missed")
            + (session.isCurrent(outcome.text()) ? "" : ", before the last edit")
            + ". Proof: "
            + report.proof().verdict()
            + " ("
            + Text.count(report.proof().points(), "point")
            + ").");
    lines.addAll(Summaries.lines(report));
    lines.add(activity(report));
    lines.addAll(diagnostics(outcome, Severity.WARNING));
    return new Summary(lines, report, outcome.folder().resolve("report.html"));
  }

  private static List<String> diagnostics(Outcome outcome, Severity severity) {
    List<Diagnostic> all =
        outcome.diagnostics().stream().filter(each -> each.severity() == severity).toList();
    List<String> lines = new ArrayList<>();
    all.stream()
        .limit(MOST_DIAGNOSTICS)
        .forEach(each -> lines.add(each.place().brief() + ": " + each.message()));
    if (all.size() > MOST_DIAGNOSTICS) {
      lines.add("And " + (all.size() - MOST_DIAGNOSTICS) + " more.");
    }
    return lines;
  }

  private static String activity(Report report) {
    return "Activity: " + report.activity().description();
  }

  private static Summary note(String line) {
    return new Summary(List.of(line), null, null);
  }
}
