package org.tacet.dsl.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.tacet.dsl.LoadedSpec;
import org.tacet.engine.report.Drawing;
import org.tacet.engine.report.Drawing.Box;
import org.tacet.engine.report.Drawing.Role;
import org.tacet.engine.report.Drawing.Shape;
import org.tacet.engine.report.Report;
import org.tacet.engine.report.Report.BeforeAfter;

class ReportPageTest {
  private static final Box DIE = new Box(0, 0, 300, 150);

  @Test
  void usersTextAddsNoMarkup() {
    String markup = "</title><b x=\"1\" y='2'>&amp;\0";

    String page = page(markup, 1);

    assertEquals(skeleton(page("plain", 1)), skeleton(page));
    assertTrue(page.contains("&lt;/title&gt;&lt;b x=&quot;1&quot; y=&#39;2&#39;&gt;&amp;amp;"));
    assertFalse(page.contains("\0"));
  }

  @Test
  void needsNoOtherFile() {
    assertFalse(page("x", 1).matches("(?s).*(src=|href=\"[^#]|url\\(|@import|https?:).*"));
  }

  @Test
  void showsTheFiguresAndNestsGates() {
    String page = page("x", 1);

    assertTrue(page.contains("2.000 mW → 500.0 µW"));
    assertTrue(page.contains("-75.0 %"));
    assertTrue(page.matches("(?s).*<code>x-outer</code>.*class=\"below\".*<code>x-inner</code>.*"));
    assertTrue(page.contains("<code>x-stray</code>"));
    assertTrue(page.contains(" d=\"M100 14700h200v100h-200z\""), "y is up");
  }

  @Test
  void moreCellsMakeNoMoreElements() {
    assertEquals(skeleton(page("x", 1)), skeleton(page("x", 35_000)));
  }

  @Test
  void figuresKeepTheirDigitsAndLoseASignOfZero() {
    assertEquals("12.50 nW", Text.power(0.0125));
    assertEquals("-1.500 W", Text.power(-1.5e6));
    assertEquals("0.0 ps", Text.time(-0.01));
    assertEquals("1,200 gates", Text.count(1200, "gate"));
  }

  /** The characters that make markup, outside the data of paths. */
  private static String skeleton(String page) {
    return page.replaceAll("[^<>\"']", "");
  }

  /** A page in which every text is, or starts with, the given one. */
  private static String page(String text, int logicCells) {
    Report.Timing timing = new Report.Timing(12.0, null, text);
    Report.Size size = new Report.Size(10, 20, 3, 2, 2);
    Report report =
        new Report(
            1,
            text,
            new BeforeAfter<>(
                new Report.Power(2000, 500, 1000, 500, 0), new Report.Power(500, 100, 200, 200, 0)),
            75,
            new BeforeAfter<>(timing, timing),
            new BeforeAfter<>(size, size),
            new Report.Activity(text, text, 100, 4, 3),
            new Report.Assumptions(0.4, 30, 80),
            List.of(new Report.DomainSummary(text, text, 1000, 3, 2, 1500)),
            List.of(
                gate(text, "-inner", text, text + "-outer"),
                gate(text, "-outer", text, null),
                gate(text, "-stray", "elsewhere", null)),
            List.of(new Report.Ungated(text, text, text), new Report.Ungated(text, text, text + 2)),
            new Report.Proof(text, 5, 2),
            new Report.LayoutSummary(2, 1, 0, 0, 0),
            List.of(new Report.Message(text, text, text, text)));
    Box box = new Box(1, 2, 3, 3);
    List<Shape> shapes = new ArrayList<>();
    for (Role role : Role.values()) {
      shapes.add(new Shape(text + "-outer", role, box));
    }
    for (int k = 1; k < logicCells; k++) {
      shapes.add(new Shape(text, Role.LOGIC, box));
    }
    List<Drawing.Link> links =
        List.of(new Drawing.Link(0, 0, 1, 2, null), new Drawing.Link(1, 2, 3, 4, text + "-outer"));
    var comments = new LoadedSpec.Documentation(text, Map.of(text, text));
    return new ReportPage(report, Optional.of(new Drawing(DIE, shapes, links)), comments, false)
        .html();
  }

  private static Report.Gate gate(String text, String suffix, String domain, String parent) {
    return new Report.Gate(
        text + suffix, text, domain, parent, text, text, List.of(text), 50, 750, 3.0);
  }
}
