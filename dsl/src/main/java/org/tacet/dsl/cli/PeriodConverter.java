package org.tacet.dsl.cli;

import org.tacet.dsl.generator.FirstSpec;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time or a frequency as a period in picoseconds. */
final class PeriodConverter implements ITypeConverter<Double> {
  @Override
  public Double convert(String text) {
    try {
      return FirstSpec.parsePeriodPs(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
