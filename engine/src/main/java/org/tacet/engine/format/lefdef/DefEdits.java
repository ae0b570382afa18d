package org.tacet.engine.format.lefdef;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.tacet.engine.format.Splice;

/** Collects the splices of a DEF file, and keeps the counts of its sections right. */
final class DefEdits {
  private final DefFile file;
  private final List<Splice> splices = new ArrayList<>();
  private final Map<DefFile.Section, Integer> removed = new HashMap<>();
  private final Map<String, List<String>> added = new TreeMap<>();

  DefEdits(DefFile file) {
    this.file = file;
  }

  void add(Splice splice) {
    splices.add(splice);
  }

  void insert(int offset, String text) {
    splices.add(new Splice(offset, offset, text));
  }

  /** Takes an entry without its hyphen and its semicolon. */
  void addEntry(String section, String entry) {
    added.computeIfAbsent(section, unused -> new ArrayList<>()).add("\n    - " + entry + " ;");
  }

  void removeEntry(String section, int start, int end) {
    removeEntry(Objects.requireNonNull(file.sections.get(section)), start, end);
  }

  /** The space before an entry goes with it, so that the place after the last one stays. */
  void removeEntry(DefFile.Section section, int start, int end) {
    String text = file.source.text();
    int before = start;
    while (text.charAt(before - 1) <= ' ') {
      before--;
    }
    // Without its line break, a comment before the entry would swallow what follows it.
    boolean afterComment = text.charAt(before - 1) != ';' || isInComment(text, before);
    splices.add(new Splice(afterComment ? start : before, end, ""));
    removed.merge(section, 1, Integer::sum);
  }

  private static boolean isInComment(String text, int offset) {
    int at = offset - 1;
    while (at > 0 && text.charAt(at) != '\n' && text.charAt(at) != '#') {
      at--;
    }
    return text.charAt(at) == '#';
  }

  void write(Writer out) throws IOException {
    file.sections.forEach(
        (name, section) -> {
          List<String> entries = added.getOrDefault(name, List.of());
          insert(section.tail, String.join("", entries));
          int count = section.entries + entries.size() - removed.getOrDefault(section, 0);
          if (count != section.announced) {
            splices.add(new Splice(section.countStart, section.countEnd, Integer.toString(count)));
          }
        });
    added.forEach(
        (name, entries) -> {
          if (!file.sections.containsKey(name)) {
            String body = String.join("", entries);
            insert(
                file.designEnd, name + " " + entries.size() + " ;" + body + "\nEND " + name + "\n");
          }
        });
    splices.sort(Splice.ORDER);
    String text = file.source.text();
    Splice.write(text, 0, text.length(), splices, out);
  }
}
