package org.tacet.engine.netlist;

/**
 * A pattern with {@code *} and {@code ?}. Brackets are literal, and {@code .} and {@code /} are
 * alike.
 */
public record Glob(String pattern) {
  public boolean matches(String name) {
    int at = 0;
    int star = -1;
    int resume = 0;
    for (int index = 0; index < name.length(); ) {
      char next = at < pattern.length() ? pattern.charAt(at) : 0;
      if (next == '*') {
        star = at++;
        resume = index;
      } else if (at < pattern.length()
          && (next == '?' || level(next) == level(name.charAt(index)))) {
        at++;
        index++;
      } else if (star >= 0) {
        at = star + 1;
        index = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(at).chars().allMatch(rest -> rest == '*');
  }

  /** Whether it matches a name, or the bus that the name is a bit of. */
  public boolean matchesBitOrBus(String name) {
    return matches(name) || (name.endsWith("]") && matches(busOf(name)));
  }

  /** A name without its last index. */
  public static String busOf(String name) {
    int bracket = name.lastIndexOf('[');
    return bracket > 0 && name.endsWith("]") ? name.substring(0, bracket) : name;
  }

  private static char level(char character) {
    return character == '/' ? '.' : character;
  }
}
