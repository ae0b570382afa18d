package org.tacet.dsl.generator;

import java.util.List;
import java.util.stream.IntStream;

/** What a page says, in no format yet. */
record Page(String title, List<Phrase> introduction, List<Section> sections) {
  record Section(String title, List<Part> parts) {}

  sealed interface Part {}

  record Paragraph(Phrase text, boolean isNote) implements Part {}

  /** A drawing in SVG, and the name that it has as a file. */
  record Picture(String file, String caption, String svg) implements Part {}

  record Column(String head, boolean isFigure) {}

  record Table(List<Column> columns, List<List<Phrase>> rows) implements Part {
    /** Leaves out the columns in which no row says anything. */
    static Table of(List<Column> columns, List<List<Phrase>> rows) {
      List<Integer> used =
          IntStream.range(0, columns.size())
              .filter(column -> rows.stream().anyMatch(row -> !row.get(column).isEmpty()))
              .boxed()
              .toList();
      return new Table(
          used.stream().map(columns::get).toList(),
          rows.stream().map(row -> used.stream().map(row::get).toList()).toList());
    }
  }
}
