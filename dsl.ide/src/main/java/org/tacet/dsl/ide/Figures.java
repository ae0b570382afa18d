package org.tacet.dsl.ide;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes figures as the titles of quick-fixes have them. */
final class Figures {
  private Figures() {}

  static String microwatts(double uw) {
    return rounded(uw, 3) + " µW";
  }

  static String rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f %%", 100 * share);
  }

  /** With its share of a total, unless that is 0 for unknown. */
  static String saving(double savingUw, double totalUw) {
    if (savingUw == 0) {
      return "saves nothing";
    }
    double size = Math.abs(savingUw);
    return (savingUw > 0 ? "saves " : "costs ")
        + microwatts(size)
        + (totalUw > 0 ? " (" + percent(size / totalUw) + ")" : "");
  }
}
