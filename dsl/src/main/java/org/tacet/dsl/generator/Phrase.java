package org.tacet.dsl.generator;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Words and code on one line. It is never markup: each format escapes all of it. */
record Phrase(List<Run> runs) {
  record Run(String text, boolean isCode) {}

  static Phrase words(String text) {
    return new Phrase(List.of(new Run(text, false)));
  }

  static Phrase code(String text) {
    return new Phrase(List.of(new Run(text, true)));
  }

  /** A comment, in which backticks in pairs mark code. */
  static Phrase prose(String text) {
    String[] parts = text.strip().replaceAll("\\s+", " ").split("`", -1);
    if (parts.length % 2 == 0 || text.contains("``")) {
      return words(String.join("`", parts));
    }
    List<Run> runs = new ArrayList<>();
    for (String part : parts) {
      runs.add(new Run(part, runs.size() % 2 == 1));
    }
    return new Phrase(runs);
  }

  static Phrase joined(Iterable<Phrase> phrases, String between) {
    List<Run> runs = new ArrayList<>();
    for (Phrase phrase : phrases) {
      if (!runs.isEmpty()) {
        runs.add(new Run(between, false));
      }
      runs.addAll(phrase.runs);
    }
    return new Phrase(runs);
  }

  Phrase then(String words) {
    return new Phrase(Stream.concat(runs.stream(), Stream.of(new Run(words, false))).toList());
  }

  boolean isEmpty() {
    return runs.stream().allMatch(run -> run.text.isEmpty());
  }

  String html() {
    return runs.stream()
        .map(
            run ->
                run.isCode ? "<code>" + Text.escaped(run.text) + "</code>" : Text.escaped(run.text))
        .collect(joining());
  }

  String markdown() {
    return runs.stream()
        .map(run -> run.isCode ? Markdown.code(run.text) : Markdown.text(run.text))
        .collect(joining());
  }
}
