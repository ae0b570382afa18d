package org.tacet.dsl.syntax;

import java.util.regex.Pattern;

/** Converts between names as a spec spells them and as the engine knows them. */
public final class Names {
  private static final Pattern BARE =
      Pattern.compile("[A-Za-z_][\\w$]*(?:[./][A-Za-z_][\\w$]*|\\[\\d+])*");

  /** Verilog escapes a whole level of a name, up to a space; DEF escapes single characters. */
  private static final Pattern ESCAPE =
      Pattern.compile("(?<![^./])\\\\(\\S+)\\s*|\\\\([\\[\\]./$])");

  private Names() {}

  /** A name as it can stand in a spec: bare if possible, else as a string. */
  public static String written(String name) {
    if (BARE.matcher(name).matches()) {
      return name;
    }
    return quoted(unescaped(name).equals(name) ? name : "\\" + name + " ");
  }

  /** A name as a string, whether or not it needs to be one. */
  public static String string(String name) {
    return BARE.matcher(name).matches() ? quoted(name) : written(name);
  }

  public static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  static String unquoted(String string) {
    return string.length() < 2
        ? ""
        : string.substring(1, string.length() - 1).replace("\"\"", "\"");
  }

  /** Takes the escapes off a name that was copied from a Verilog or DEF file. */
  public static String unescaped(String name) {
    return ESCAPE.matcher(name).replaceAll("$1$2");
  }
}
