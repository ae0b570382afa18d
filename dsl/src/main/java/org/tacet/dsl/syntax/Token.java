package org.tacet.dsl.syntax;

import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.TextInput;

/**
 * A word, a number, a string or a sign.
 *
 * @param kind a keyword in single quotes, or the name of a terminal rule
 */
record Token(String kind, String text, Place place, boolean startsLine) {
  /** The kind of text that the lexer gave up on. */
  static final String MALFORMED = "malformed";

  /** The kind of the token after the last. */
  static final String END = "end";

  boolean is(String sign) {
    return text.equals(sign);
  }

  boolean isEnd() {
    return kind.equals(END);
  }

  /** Whether it is a word that the grammar does not know. */
  boolean isIdentifier() {
    return kind.equals("ID");
  }

  /** For a message. */
  String shown() {
    return isEnd() ? "the end of the file" : TextInput.quote(text);
  }
}
