package org.tacet.engine.library;

/**
 * Where on a rising edge a library measures, as shares of the supply.
 *
 * @param derate times a table's slew gives the time from {@code low} to {@code high}
 */
public record Thresholds(double low, double middle, double high, double derate) {
  /** Liberty's defaults. */
  public static final Thresholds USUAL = new Thresholds(0.2, 0.5, 0.8, 1);
}
