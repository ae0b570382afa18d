package org.tacet.dsl.ui.editor;

import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Writes the little HTML that Eclipse's plain hovers understand. */
final class Html {
  private static final Parser MARKDOWN = Parser.builder().build();
  private static final HtmlRenderer RENDERER =
      HtmlRenderer.builder().escapeHtml(true).softbreak(" ").build();

  private Html() {}

  static String ofText(String text) {
    return text.strip()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\n", "<br>");
  }

  static String ofMarkdown(String markdown) {
    return RENDERER
        .render(MARKDOWN.parse(markdown))
        .strip()
        .replaceAll("<(/?)strong>", "<$1b>")
        .replace("<br />\n", "<br>")
        .replace("\n</code></pre>", "</code></pre>")
        .replaceAll("(</li>\n)?</(p|pre|ul)>\n", "$0<br><br>")
        .replaceAll("\n?(</?p>|</?ul>|</li>)\n?", "")
        .replace("<li>", "<br>• ")
        .replaceAll("^<br>|(?<=<br>)<br>(?=•)", "");
  }
}
