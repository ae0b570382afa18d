package org.tacet.dsl.generator;

import java.util.regex.Pattern;

/** Keeps text from being read as Markdown, on one line and inside a table too. */
public final class Markdown {
  /** Markup anywhere, the start of a bare link, and what opens a list or underlines a heading. */
  private static final Pattern SPECIAL =
      Pattern.compile(
          "[\\\\`*_\\[\\]|#~$@{}]|:(?=\\S)|(?<=(?i:www))\\.|^[-+=]|(?<=^\\d{1,9})[.)](?!\\d)");

  private Markdown() {}

  public static String text(String text) {
    return SPECIAL
        .matcher(Text.harmless(text.replace('\n', ' ')))
        .replaceAll("\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  /** Renderers disagree on bars and backslashes in a table's code span, so those go without. */
  public static String code(String text) {
    String line = Text.harmless(text.replace('\n', ' '));
    return line.matches("[^`|\\\\]+") ? "`" + line + "`" : "<code>" + text(line) + "</code>";
  }
}
