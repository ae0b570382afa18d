package org.tacet.dsl.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tacet.dsl.units.Dimension;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time or a frequency as a period in picoseconds. */
final class PeriodConverter implements ITypeConverter<Double> {
  private static final Pattern QUANTITY =
      Pattern.compile("(\\d*\\.?\\d+(?:[eE][+-]?\\d+)?)\\s*(\\S+)");

  @Override
  public Double convert(String text) {
    Matcher parts = QUANTITY.matcher(text.strip());
    double periodPs = Double.NaN;
    if (parts.matches()) {
      double number = Double.parseDouble(parts.group(1));
      String unit = parts.group(2);
      if (Dimension.TIME.has(unit)) {
        periodPs = Dimension.TIME.convert(number, unit);
      } else if (Dimension.FREQUENCY.has(unit)) {
        periodPs = Dimension.periodPs(Dimension.FREQUENCY.convert(number, unit));
      }
    }
    if (periodPs > 0 && Double.isFinite(periodPs)) {
      return periodPs;
    }
    throw new TypeConversionException("'" + text + "' is not a period like 2ns or 500MHz");
  }
}
