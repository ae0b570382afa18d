package org.tacet.dsl.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Spells figures, and makes users' text safe to show. */
public final class Text {
  /** What could move a cursor, start a line, reverse the text around it or break XML. */
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF]");

  private Text() {}

  /** One line of visible characters. */
  public static String harmless(String text) {
    return INVISIBLE.matcher(text.replace('\t', ' ')).replaceAll("\uFFFD");
  }

  /** For an element's content or a quoted attribute. */
  static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(harmless(text.replace('\n', ' ')));
  }

  /** "1 gate", "1,200 gates". */
  public static String count(long number, String noun) {
    return fixed((double) number, 0) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Never "-0.0". */
  static String fixed(double value, int decimals) {
    String text = String.format(Locale.ROOT, "%,." + decimals + "f", value);
    return text.matches("-[0.]+") ? text.substring(1) : text;
  }

  static String percent(double value) {
    return fixed(value, 1) + " %";
  }

  /** With three or four figures, in the unit that suits the value. */
  static String power(double microwatts) {
    double size = Math.abs(microwatts);
    if (size >= 1e6) {
      return figures(microwatts / 1e6) + " W";
    }
    if (size >= 1e3) {
      return figures(microwatts / 1e3) + " mW";
    }
    return size >= 1 || size == 0 ? figures(microwatts) + " µW" : figures(microwatts * 1e3) + " nW";
  }

  static String time(@Nullable Double picoseconds) {
    return picoseconds == null ? "none" : fixed(picoseconds, 1) + " ps";
  }

  private static String figures(double value) {
    return fixed(value, Math.abs(value) < 10 ? 3 : Math.abs(value) < 100 ? 2 : 1);
  }

  /** Templates end lines as the platform does, and outputs must be the same everywhere. */
  public static String withLineFeeds(CharSequence generated) {
    return generated.toString().replace("\r\n", "\n");
  }

  /** A file that is packed beside a class. */
  public static String resource(Class<?> neighbour, String name) {
    try {
      return Resources.toString(Resources.getResource(neighbour, name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
