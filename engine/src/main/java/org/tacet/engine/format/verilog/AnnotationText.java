package org.tacet.engine.format.verilog;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.tacet.engine.netlist.Annotation;

/** Writes why a cell was added, as a comment and as an attribute. */
final class AnnotationText {
  /** Some tools' scanners stop at tokens of a few thousand characters. */
  private static final int LONGEST = 2000;

  private static final Pattern COMMENT_MARK = Pattern.compile("(?<=/)(?=[/*])|(?<=\\*)(?=[/)])");
  private static final Pattern DIRECTIVE_WORD =
      Pattern.compile("(?i)(?<=translate|synthesis|full|parallel)_(?=off|on|case)");

  private AnnotationText() {}

  /** Whole lines, indented. */
  static String of(Annotation note) {
    String saving = String.format(Locale.ROOT, "%.3f", note.savingUw());
    String registers = listed(note.registers());
    String condition = shortened(note.condition());
    return comment("Tacet", note.role() + " for " + note.origin() + ", saving " + saving + " uW")
        + (condition.isEmpty() ? "" : comment("Clocked when", condition))
        + (registers.isEmpty() ? "" : comment("Registers", registers))
        + "  (* tacet_origin = %s, tacet_role = %s, tacet_condition = %s,"
            .formatted(string(note.origin()), string(note.role()), string(condition))
        + " tacet_registers = %s, tacet_saving_uw = %s *)\n"
            .formatted(string(registers), string(saving));
  }

  private static String listed(List<String> names) {
    StringJoiner list = new StringJoiner(", ");
    for (int k = 0; k < names.size(); k++) {
      if (list.length() + names.get(k).length() > LONGEST) {
        return list + " and " + (names.size() - k) + " more";
      }
      list.add(names.get(k));
    }
    return list.toString();
  }

  private static String shortened(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST) + " ..." : text;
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
