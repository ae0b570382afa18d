package org.tacet.dsl.diagnostic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;

/** Pieces of messages. */
public final class Phrases {
  private Phrases() {}

  /** "a", "a or b", "a, b or c". */
  public static String either(Collection<String> choices) {
    List<String> all = List.copyOf(choices);
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " or " + all.get(last);
  }

  /** A finite number as a person would type it. */
  public static String number(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }
}
