package org.tacet.engine.format.lefdef;

/** The characters by which a file spells levels of the hierarchy and bits of a bus. */
record NameStyle(char divider, char open, char close) {
  static final NameStyle USUAL = new NameStyle('/', '[', ']');

  /** Takes the value of a {@code DIVIDERCHAR} or {@code BUSBITCHARS} statement. */
  NameStyle changedBy(String keyword, Words words) {
    boolean isDivider = keyword.equals("DIVIDERCHAR");
    String value = words.unquoted();
    if (value.length() != (isDivider ? 1 : 2)) {
      throw words.expected((isDivider ? "one character" : "two characters") + " before this");
    }
    words.expect(";");
    return isDivider
        ? new NameStyle(value.charAt(0), open, close)
        : new NameStyle(divider, value.charAt(0), value.charAt(1));
  }

  /** A name in the netlist's form. */
  String read(String written) {
    if (written.indexOf('\\') < 0 && equals(USUAL)) {
      return written;
    }
    StringBuilder name = new StringBuilder();
    boolean escaped = false;
    for (int k = 0; k < written.length(); k++) {
      char c = written.charAt(k);
      if (escaped) {
        name.append(c);
      } else if (c != '\\') {
        name.append(c == divider ? '/' : c == open ? '[' : c == close ? ']' : c);
      }
      escaped = !escaped && c == '\\';
    }
    return name.toString();
  }

  /** The name of a component or a net that is no bit of a bus. */
  String write(String name) {
    StringBuilder written = new StringBuilder();
    for (int k = 0; k < name.length(); k++) {
      char c = name.charAt(k);
      boolean special = c == open || c == close || c == divider || "\\#\";*%".indexOf(c) >= 0;
      written.append(c == '/' ? String.valueOf(divider) : special ? "\\" + c : String.valueOf(c));
    }
    return written.toString();
  }

  /** The name of a pin, whose brackets select a bit. */
  String writePin(String name) {
    return name.replace('[', open).replace(']', close);
  }
}
