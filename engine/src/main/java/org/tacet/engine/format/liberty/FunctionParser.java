package org.tacet.engine.format.liberty;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.logic.Expr;

/**
 * Parses Liberty's Boolean expressions. From the tightest: {@code !} and postfix {@code '}; {@code
 * ^}; {@code &}, {@code *} or nothing at all; {@code |} or {@code +}.
 */
final class FunctionParser {
  /** Expressions are walked by recursion, so their depth must be bounded. */
  private static final int MOST_OPERANDS = 1000;

  private static final String SYMBOLS = "!~'^&*|+()\"";

  private final Attribute source;
  private final String text;
  private final Function<String, @Nullable Expr> names;
  private int position;
  private int operands;
  private boolean allKnown = true;

  private FunctionParser(Attribute source, Function<String, @Nullable Expr> names) {
    this.source = source;
    this.text = source.text().replace("\\", "");
    this.names = names;
  }

  /** The expression, or null if it is empty or has a name for which there is no meaning. */
  static @Nullable Expr parse(Attribute source, Function<String, @Nullable Expr> names) {
    FunctionParser parser = new FunctionParser(source, names);
    if (parser.peek() < 0) {
      return null;
    }
    Expr value = parser.disjunction();
    if (parser.peek() >= 0) {
      throw parser.malformed("a ')' too many");
    }
    return parser.allKnown ? value : null;
  }

  private Expr disjunction() {
    Expr value = conjunction();
    while (take('|') || take('+')) {
      take('|');
      value = value.or(conjunction());
    }
    return value;
  }

  private Expr conjunction() {
    Expr value = parity();
    while (peek() >= 0 && "|+)".indexOf(peek()) < 0) {
      if (take('&') || take('*')) {
        take('&');
      }
      value = value.and(parity());
    }
    return value;
  }

  private Expr parity() {
    Expr value = operand();
    while (take('^')) {
      value = value.xor(operand());
    }
    return value;
  }

  private Expr operand() {
    if (++operands > MOST_OPERANDS) {
      throw malformed("more than " + MOST_OPERANDS + " operands");
    }
    if (take('!') || take('~')) {
      return operand().not();
    }
    Expr value;
    if (take('(')) {
      value = disjunction();
      if (!take(')')) {
        throw malformed("a '(' that is not closed");
      }
    } else {
      value = name();
    }
    while (take('\'')) {
      value = value.not();
    }
    return value;
  }

  private Expr name() {
    boolean quoted = take('"');
    int start = position;
    while (position < text.length()
        && text.charAt(position) > ' '
        && SYMBOLS.indexOf(text.charAt(position)) < 0) {
      position++;
    }
    String name = text.substring(start, position);
    if (name.isEmpty() || (quoted && !take('"'))) {
      throw malformed("an operand missing");
    }
    if (name.equals("0") || name.equals("1")) {
      return name.equals("1") ? Expr.Constant.TRUE : Expr.Constant.FALSE;
    }
    Expr meaning = names.apply(name);
    allKnown &= meaning != null;
    return meaning == null ? Expr.Constant.FALSE : meaning;
  }

  private int peek() {
    while (position < text.length() && text.charAt(position) <= ' ') {
      position++;
    }
    return position < text.length() ? text.charAt(position) : -1;
  }

  private boolean take(char symbol) {
    boolean found = peek() == symbol;
    position += found ? 1 : 0;
    return found;
  }

  private InputException malformed(String problem) {
    return source.malformed("has " + problem + " in " + TextInput.quote(text));
  }
}
