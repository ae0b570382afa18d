package org.tacet.engine.advice;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.report.Report;

/**
 * What is known about a plan so far.
 *
 * @param report of the plan as it stands, without a proof; null if the plan has errors
 * @param savings of each gating statement
 * @param proposals the largest saving first
 * @param activity null until the design has been simulated
 */
public record Advice(
    List<Diagnostic> diagnostics,
    @Nullable Report report,
    List<StatementSaving> savings,
    List<Proposal> proposals,
    @Nullable MeasuredActivity activity) {
  /** For a plan that has not been simulated. */
  public static Advice of(List<Diagnostic> diagnostics, List<Proposal> proposals) {
    return new Advice(diagnostics, null, List.of(), proposals, null);
  }

  /** What the statement at a place saves, which is negative if it costs power. */
  public record StatementSaving(Place place, int registers, double savingUw) {}
}
