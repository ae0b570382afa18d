package org.tacet.engine.format.ispd;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.SinkListCode;
import org.tacet.engine.format.TextInput;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.plan.Located;

/** A file as lines of words. Blank lines, and lines that start with {@code #}, are passed over. */
final class Lines {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final int LONGEST_LINE = 10_000;

  private final TextInput input;
  private List<Located<String>> ahead = List.of();
  private List<Located<String>> words = List.of();
  private boolean colonsSeparate;

  Lines(TextInput input) {
    this.input = input;
  }

  /** Whether the next line starts with a word, after which colons count as spaces. */
  boolean startsWithLabel(String label) {
    colonsSeparate = true;
    colonsSeparate = hasNext() && ahead.get(0).value().equals(label);
    return colonsSeparate;
  }

  boolean hasNext() {
    while (ahead.isEmpty() && input.peek() >= 0) {
      ahead = readLine();
    }
    return !ahead.isEmpty();
  }

  private List<Located<String>> readLine() {
    List<Located<String>> line = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    int number = input.line();
    boolean comment = false;
    for (int c = 0; c >= 0 && c != '\n'; ) {
      int column = input.column();
      if (column > LONGEST_LINE && !comment) {
        throw input.error(SinkListCode.MALFORMED, "the line is too long for this format");
      }
      c = input.read();
      comment |= c == '#' && line.isEmpty() && word.isEmpty();
      if (!comment && c > ' ' && !(c == ':' && colonsSeparate)) {
        word.append((char) c);
      } else if (!word.isEmpty()) {
        line.add(
            new Located<>(
                word.toString(),
                new Place(input.file(), number, column - word.length(), word.length())));
        word.setLength(0);
      }
    }
    return line;
  }

  /**
   * Takes a line of a given form, such as {@code "num sink COUNT"}. A word in capitals stands for
   * any word, and a last one that ends in dots for one or more.
   */
  void next(String form) {
    if (!hasNext()) {
      throw input.error(SinkListCode.MALFORMED, "the file ends where '" + form + "' should be");
    }
    words = ahead;
    ahead = List.of();
    String[] parts = form.split(" ", -1);
    for (int k = 0; k < Math.min(parts.length, words.size()); k++) {
      if (!parts[k].equals(parts[k].toUpperCase(Locale.ROOT)) && !parts[k].equals(word(k))) {
        throw error(k, "expected '" + form + "', not " + quoted(k));
      }
    }
    if (words.size() < parts.length || (words.size() > parts.length && !form.endsWith("..."))) {
      throw error(
          Math.min(parts.length, words.size() - 1),
          "expected '" + form + "', but the line has " + words.size() + " words");
    }
  }

  /** Takes a line such as {@code num sink 4}, and gives its count. */
  int count(String label, int least) {
    next(label + " COUNT");
    int last = words.size() - 1;
    if (!word(last).matches("\\d{1,9}") || Integer.parseInt(word(last)) < least) {
      throw error(last, "expected a count of " + least + " or more, not " + quoted(last));
    }
    return Integer.parseInt(word(last));
  }

  void end() {
    if (hasNext()) {
      words = ahead;
      throw error(0, "expected the end of the file, not " + quoted(0) + "; is a count too low?");
    }
  }

  int size() {
    return words.size();
  }

  String word(int k) {
    return words.get(k).value();
  }

  String quoted(int k) {
    return TextInput.quote(word(k));
  }

  Place place(int k) {
    return words.get(k).place();
  }

  double number(int k, String what, double least, double most) {
    if (!NUMBER.matcher(word(k)).matches()) {
      throw error(k, "expected a number for " + what + ", not " + quoted(k));
    }
    double value = Double.parseDouble(word(k));
    if (value < least || value > most) {
      throw error(
          k, what + " must be from " + plain(least) + " to " + plain(most) + ", not " + quoted(k));
    }
    return value + 0.0;
  }

  /** Without an exponent, and exact to read back. */
  static String plain(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  Point point(int k) {
    return new Point(number(k, "x", -1e10, 1e10), number(k + 1, "y", -1e10, 1e10));
  }

  /** Takes a word as the name of the next thing of its kind. */
  String define(int k, String kind, Map<String, Integer> names) {
    if (names.putIfAbsent(word(k), names.size()) != null) {
      throw error(k, "there is already a " + kind + " " + quoted(k));
    }
    return word(k);
  }

  int find(int k, String kind, Map<String, Integer> names) {
    Integer number = names.get(word(k));
    if (number == null) {
      throw error(k, "there is no " + kind + " " + quoted(k));
    }
    return number;
  }

  InputException error(int k, String message) {
    return new InputException(SinkListCode.MALFORMED, place(k), message);
  }
}
