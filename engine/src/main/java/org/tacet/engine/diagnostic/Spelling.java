package org.tacet.engine.diagnostic;

import java.util.List;
import java.util.Locale;
import java.util.TreeSet;

/** Finds the names that a misspelt one may stand for. */
final class Spelling {
  private static final int MOST_SUGGESTIONS = 3;

  private Spelling() {}

  /** The names at the least edit distance, provided that it is within a third of the length. */
  static List<String> nearest(String wrong, Iterable<String> known) {
    String typed = wrong.toLowerCase(Locale.ROOT);
    int best = Math.max(1, (typed.length() + 1) / 3);
    TreeSet<String> found = new TreeSet<>();
    for (String name : known) {
      if (Math.abs(name.length() - typed.length()) <= best && !name.equals(wrong)) {
        int distance = distance(typed, name.toLowerCase(Locale.ROOT));
        if (distance < best) {
          best = distance;
          found.clear();
        }
        if (distance == best) {
          found.add(name);
        }
      }
    }
    return found.stream().limit(MOST_SUGGESTIONS).toList();
  }

  /** Edit distance, with a swap of two neighbours as one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        cost[i][j] =
            Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
