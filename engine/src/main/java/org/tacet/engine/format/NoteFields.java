package org.tacet.engine.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.tacet.engine.netlist.Annotation;

/** An annotation as the texts that stand beside a cell, before any format's escapes. */
public record NoteFields(
    String origin, String role, String condition, String registers, String savingUw) {
  /** Some tools' scanners stop at tokens of a few thousand characters. */
  private static final int LONGEST = 2000;

  public static NoteFields of(Annotation note) {
    String condition = note.condition();
    return new NoteFields(
        note.origin(),
        note.role(),
        condition.length() > LONGEST ? condition.substring(0, LONGEST) + " ..." : condition,
        listed(note.registers()),
        String.format(Locale.ROOT, "%.3f", note.savingUw()));
  }

  private static String listed(List<String> names) {
    StringJoiner list = new StringJoiner(", ");
    for (int k = 0; k < names.size(); k++) {
      if (list.length() + names.get(k).length() > LONGEST) {
        return list + " and " + (names.size() - k) + " more";
      }
      list.add(names.get(k));
    }
    return list.toString();
  }

  /** The texts under the names that they have in every format, in a fixed order. */
  public Map<String, String> byName() {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("tacet_origin", origin);
    fields.put("tacet_role", role);
    fields.put("tacet_condition", condition);
    fields.put("tacet_registers", registers);
    fields.put("tacet_saving_uw", savingUw);
    return fields;
  }
}
