package org.tacet.dsl.format;

import com.google.common.base.Throwables;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ParseException;
import org.tacet.dsl.syntax.BareSyntax;

/**
 * Lays a spec out, and changes only white space: a statement to a line, and two spaces to a level.
 * Single blank lines, wrapped statements and one-line blocks that fit stay as they are.
 */
public final class SpecFormatter {
  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private SpecFormatter() {}

  /** All lines end as the first does. Text with syntax errors comes back unchanged. */
  public static String format(String text) {
    try {
      IParseResult parsed = BareSyntax.parse(LINE_END.matcher(text).replaceAll("\n"));
      if (parsed.hasSyntaxErrors()) {
        return text;
      }
      String formatted = new Typesetter(Piece.of(parsed)).text();
      Matcher firstEnd = LINE_END.matcher(text);
      return (text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "")
          + (firstEnd.find() ? formatted.replace("\n", firstEnd.group()) : formatted);
    } catch (StackOverflowError | ParseException e) {
      if (Throwables.getRootCause(e) instanceof StackOverflowError) {
        return text;
      }
      throw e;
    }
  }
}
