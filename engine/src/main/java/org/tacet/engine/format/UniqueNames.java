package org.tacet.engine.format;

import java.util.function.Predicate;

/** Makes up names that nothing else has. */
public final class UniqueNames {
  private UniqueNames() {}

  /** The wanted name, or it with the lowest number that can be claimed. */
  public static String claim(String wanted, Predicate<String> claim) {
    String name = wanted;
    for (int number = 1; !claim.test(name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }
}
