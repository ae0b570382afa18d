package org.tacet.dsl.syntax;

import com.google.inject.Singleton;
import java.util.function.UnaryOperator;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractNullSafeConverter;
import org.eclipse.xtext.nodemodel.INode;

/** Converts between the text of strings, names and units and their values in the model. */
@Singleton
public final class ValueConverters extends AbstractDeclarativeValueConverterService {
  @ValueConverter(rule = "STRING")
  public IValueConverter<String> string() {
    return converter(Names::unquoted, Names::quoted);
  }

  @ValueConverter(rule = "Name")
  public IValueConverter<String> name() {
    return converter(
        text -> text.startsWith("\"") ? Names.unescaped(Names.unquoted(text)) : joined(text),
        Names::written);
  }

  @ValueConverter(rule = "TargetName")
  public IValueConverter<String> targetName() {
    return name();
  }

  @ValueConverter(rule = "Value")
  public IValueConverter<String> value() {
    return converter(text -> text.startsWith("\"") ? Names.unquoted(text) : text, Names::quoted);
  }

  @ValueConverter(rule = "Unit")
  public IValueConverter<String> unit() {
    return converter(ValueConverters::joined, UnaryOperator.identity());
  }

  /** Xtext leaves a space wherever there was a gap between the tokens of one value. */
  private static String joined(String text) {
    return text.replace(" ", "");
  }

  private static IValueConverter<String> converter(
      UnaryOperator<String> read, UnaryOperator<String> write) {
    return new AbstractNullSafeConverter<>() {
      @Override
      protected String internalToValue(String text, INode node) {
        return read.apply(text);
      }

      @Override
      protected String internalToString(String value) {
        return write.apply(value);
      }
    };
  }
}
