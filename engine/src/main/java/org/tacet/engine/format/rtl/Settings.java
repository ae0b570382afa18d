package org.tacet.engine.format.rtl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.RtlCode;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Rtl;

/** The spec's macros, top module and parameters, written as Verilog and never as commands. */
final class Settings {
  static final String FILE = "settings.v";

  /** The module whose one instance is the top module, with its parameters. */
  static final String ROOT = "tacet_root";

  static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_][\\w$]*");

  private static final Pattern NUMBER =
      Pattern.compile(
          "-?(\\d[\\d_]*(\\.\\d+)?([eE][+-]?\\d+)?|(\\d+ *)?'[sS]?[bBoOdDhH] *[\\da-fA-F][\\da-fA-F_]*)");

  private final StringBuilder text = new StringBuilder();
  private final List<Place> lines = new ArrayList<>();

  private final Located<String> top;

  Settings(Rtl rtl, Located<String> top) {
    this.top = top;
    for (Rtl.Setting define : rtl.defines()) {
      line("`define " + identifier(define.name()) + " " + macroText(define), define.name());
    }
    line(
        "module "
            + ROOT
            + "; (* keep *) "
            + escaped(top)
            + (rtl.parameters().isEmpty() ? "" : " #("),
        top);
    int left = rtl.parameters().size();
    for (Rtl.Setting parameter : rtl.parameters()) {
      line(
          "." + escaped(parameter.name()) + "(" + literal(parameter) + (--left > 0 ? ")," : "))"),
          parameter.name());
    }
    line("top (); endmodule", top);
  }

  Located<String> top() {
    return top;
  }

  String text() {
    return text.toString();
  }

  /** The part of the spec behind a line of the text. */
  Place place(int line) {
    return lines.get(Math.max(0, Math.min(line, lines.size()) - 1));
  }

  static boolean canEscape(String name) {
    // The preprocessor knows nothing of escaped names, and would act on quotes and comments in one.
    return name.matches("[!-~&&[^`\"]]+") && !name.contains("//") && !name.contains("/*");
  }

  private void line(String line, Located<String> origin) {
    text.append(line).append('\n');
    lines.add(origin.place());
  }

  private static String identifier(Located<String> name) {
    require(IDENTIFIER.matcher(name.value()).matches(), name, "cannot be the name of a macro");
    return name.value();
  }

  private static String escaped(Located<String> name) {
    require(canEscape(name.value()), name, "cannot be a name in Verilog");
    return "\\" + name.value() + " ";
  }

  private static String macroText(Rtl.Setting define) {
    String value = define.value();
    String outsideStrings = value.replaceAll("\"(?:[^\"\\\\]++|\\\\.)*+\"", "");
    require(
        isOneLine(value)
            && !value.stripTrailing().endsWith("\\")
            && !outsideStrings.contains("\"")
            && !outsideStrings.contains("/*"),
        define.name(),
        "has a value that would not end on its line");
    require(
        !value.contains("`include") && !value.contains("$readmem"),
        define.name(),
        "has a value that reads a file");
    return value;
  }

  private static String literal(Rtl.Setting parameter) {
    String value = parameter.value();
    require(isOneLine(value), parameter.name(), "has a value of several lines");
    return NUMBER.matcher(value).matches()
        ? value
        : '"' + value.replace("\\", "\\\\").replace("\"", "\\042") + '"';
  }

  private static boolean isOneLine(String value) {
    return value.chars().noneMatch(c -> c != '\t' && Character.isISOControl(c));
  }

  private static void require(boolean holds, Located<String> name, String otherwise) {
    if (!holds) {
      throw new InputException(
          RtlCode.BAD_SETTING, name.place(), TextInput.quote(name.value()) + " " + otherwise);
    }
  }
}
