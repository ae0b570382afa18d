package org.tacet.engine.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;

/**
 * A change to a spec.
 *
 * @param action what it does, as the start of a sentence
 * @param savingUw what it adds to the spec as it stands; for the repair of a hint, what the
 *     repaired hint saves
 * @param savingPercent of the power under the spec as it stands
 * @param mends the diagnostic that it answers, if any
 */
public record Proposal(
    String action,
    double savingUw,
    double savingPercent,
    Change change,
    @Nullable Diagnostic mends) {
  /** The action with its figure, where it has one. */
  public String title() {
    if (savingUw == 0) {
      return action;
    }
    String microwatts = new BigDecimal(Math.abs(savingUw), new MathContext(3)).toPlainString();
    return String.format(
        Locale.ROOT,
        "%s: %s %s µW (%.1f %%)",
        action,
        savingUw > 0 ? "saves" : "costs",
        microwatts,
        Math.abs(savingPercent));
  }
}
