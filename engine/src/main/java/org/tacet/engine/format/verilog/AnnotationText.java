package org.tacet.engine.format.verilog;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.tacet.engine.format.NoteFields;
import org.tacet.engine.netlist.Annotation;

/** Writes why a cell was added, as a comment and as an attribute. */
final class AnnotationText {
  private static final Pattern COMMENT_MARK = Pattern.compile("(?<=/)(?=[/*])|(?<=\\*)(?=[/)])");
  private static final Pattern DIRECTIVE_WORD =
      Pattern.compile("(?i)(?<=translate|synthesis|full|parallel)_(?=off|on|case)");

  private AnnotationText() {}

  /** Whole lines, indented. */
  static String of(Annotation note) {
    NoteFields fields = NoteFields.of(note);
    StringJoiner attribute = new StringJoiner(", ", "  (* ", " *)\n");
    fields.byName().forEach((name, text) -> attribute.add(name + " = " + string(text)));
    String why =
        fields.role() + " for " + fields.origin() + ", saving " + fields.savingUw() + " uW";
    return comment("Tacet", why)
        + (fields.condition().isEmpty()
            ? ""
            : comment(
                fields.role().startsWith("isolation") ? "Active when" : "Clocked when",
                fields.condition()))
        + (fields.registers().isEmpty() ? "" : comment("Registers", fields.registers()))
        + attribute;
  }

  /**
   * Tools take a comment for a directive by its first word, so that is ours. The full stop keeps a
   * backslash from joining the next line.
   */
  private static String comment(String label, String text) {
    StringBuilder plain = new StringBuilder();
    text.chars().forEach(c -> plain.append(c < ' ' || c > '~' || c == '`' ? '?' : (char) c));
    String inert = COMMENT_MARK.matcher(plain).replaceAll(" ");
    return "  // " + label + ": " + DIRECTIVE_WORD.matcher(inert).replaceAll("-") + ".\n";
  }

  /** Some scanners end an attribute at a star and a bracket even within a string. */
  private static String string(String text) {
    StringBuilder out = new StringBuilder("\"");
    int previous = 0;
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      int c = unit & 0xff;
      if (c < ' ' || c > '~' || "\"\\*`".indexOf(c) >= 0 || (c == '/' && previous == '/')) {
        out.append(String.format(Locale.ROOT, "\\%03o", c));
      } else {
        out.append((char) c);
      }
      previous = c;
    }
    return out.append('"').toString();
  }
}
