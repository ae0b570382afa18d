package org.tacet.dsl.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.StringReader;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tacet.engine.report.Drawing;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** Whatever a name or a comment holds, it comes out as that text and adds no element. */
class PageTest {
  private static final List<Extension> TABLES = List.of(TablesExtension.create());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "</td></title><script>x()</script>",
        "[a](b) ![c](d) <e@f.g>",
        "a|b\\|c\\",
        "`a` ``b",
        "**a** _b_ ~~c~~ &amp; \"'",
        "# a #",
        "1. a",
        "- a",
        "> a",
        "===",
        "]]> <!-- a"
      })
  void markupStaysText(String text) throws Exception {
    assertStaysText(text);
  }

  @Test
  void anyPunctuationStaysText() throws Exception {
    String signs = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~a1";
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + run % 6, 0, signs.length()).forEach(at -> text.append(signs.charAt(at)));
      assertStaysText(text.toString());
    }
  }

  @Test
  void aCommentHasCodeButNoOtherMarkup() {
    assertEquals("See <code>&lt;a&gt;</code> *b*", Phrase.prose(" See `<a>`\n *b*").html());
    assertEquals("www\\.a https\\://b \\`", Phrase.prose("www.a https://b `").markdown());
  }

  @Test
  void anObstaclesNameKeepsTheSvgWellFormed() throws Exception {
    Drawing.Box box = new Drawing.Box(0, 0, 9, 9);
    var obstacle = new Drawing.Shape("<g>&\0\uFFFF", Drawing.Role.OBSTACLE, box);

    Element svg = xml(Floorplan.svg(new Drawing(box, List.of(obstacle), List.of())));

    assertEquals("<g>&\uFFFD\uFFFD", svg.getElementsByTagName("text").item(0).getTextContent());
  }

  private static void assertStaysText(String text) throws Exception {
    for (boolean markdown : new boolean[] {false, true}) {
      Element plain = body("PLAIN", markdown);
      Element actual = body(text, markdown);
      assertEquals(plain.getTextContent().replace("PLAIN", text), actual.getTextContent());
      assertEquals(
          plain.getElementsByTagName("*").getLength(),
          actual.getElementsByTagName("*").getLength(),
          text);
    }
  }

  private static Element body(String text, boolean markdown) throws Exception {
    List<Phrase> both = List.of(Phrase.words(text), Phrase.code(text));
    Page.Part table = Page.Table.of(List.of(Parts.text("a"), Parts.figure("b")), List.of(both));
    Page page =
        new Page(
            text,
            both,
            List.of(new Page.Section(text, List.of(table, Parts.paragraph(both.get(0))))));
    if (!markdown) {
      return xml(HtmlPage.of(page).replaceAll("(?s).*(<body>.*</body>).*", "$1"));
    }
    var parsed = Parser.builder().extensions(TABLES).build().parse(MarkdownPage.of(page));
    return xml(
        "<body>" + HtmlRenderer.builder().extensions(TABLES).build().render(parsed) + "</body>");
  }

  private static Element xml(String text) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(text)))
        .getDocumentElement();
  }
}
