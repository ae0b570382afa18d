package org.tacet.engine.format.liberty;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.logic.Expr;

/** Reads a {@code statetable} of one level-sensitive node, which is what a clock gate has. */
final class StateTable {
  private StateTable() {}

  /**
   * The node's next value. Null for a table with edges, several nodes or undefined cases.
   *
   * @param inputs what each input column stands for
   */
  static @Nullable Expr next(Group table, List<Expr> inputs, Expr state) {
    List<String> entries =
        Attribute.words(table.text("table").replace(':', ' ').replace('\\', ' '));
    List<Expr> columns = new ArrayList<>(inputs);
    columns.add(state);
    int width = columns.size() + 1;
    if (entries.size() % width != 0 || entries.size() > 64 * width) {
      return null;
    }
    Expr next = Expr.Constant.FALSE;
    Expr covered = Expr.Constant.FALSE;
    for (int start = 0; start < entries.size(); start += width) {
      // A row with L/H or H/L stands for two. The first row that matches counts.
      for (int half = 0; half < 2; half++) {
        Expr row = Expr.Constant.TRUE;
        for (int k = 0; k < columns.size(); k++) {
          switch (level(entries.get(start + k), half)) {
            case "H" -> row = row.and(columns.get(k));
            case "L" -> row = row.and(columns.get(k).not());
            case "-" -> {}
            default -> {
              return null;
            }
          }
        }
        Expr matches = row.and(covered.not());
        switch (level(entries.get(start + width - 1), half)) {
          case "H" -> next = next.or(matches);
          case "N" -> next = next.or(matches.and(state));
          case "L" -> {}
          default -> {
            if (!TruthTables.never(matches)) {
              return null;
            }
          }
        }
        covered = covered.or(row);
      }
    }
    return TruthTables.never(covered.not()) ? next : null;
  }

  private static String level(String entry, int half) {
    return entry.equals("L/H") || entry.equals("H/L")
        ? entry.substring(2 * half, 2 * half + 1)
        : entry;
  }
}
