package org.tacet.dsl.generator;

import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.tacet.dsl.SpecLoader;

/** The small pieces that the clocking guide is put together from. */
final class Parts {
  private Parts() {}

  /** The paragraphs of the documentation comment before an element. */
  static List<Phrase> comment(EObject element) {
    return List.of(SpecLoader.comment(element).split("\n\\s*\n")).stream()
        .map(Phrase::prose)
        .filter(paragraph -> !paragraph.isEmpty())
        .toList();
  }

  /** The comments of some elements, run together for a table's cell. */
  static Phrase remarks(Iterable<? extends EObject> elements) {
    return Phrase.joined(
        Streams.stream(elements).flatMap(each -> comment(each).stream()).toList(), " ");
  }

  /** A statement as it is written, on one line and without comments. */
  static Phrase source(EObject statement) {
    return Phrase.code(NodeModelUtils.getTokenText(NodeModelUtils.getNode(statement)));
  }

  static Page.Part paragraph(Phrase text) {
    return new Page.Paragraph(text, false);
  }

  static Page.Part note(String prose) {
    return new Page.Paragraph(Phrase.prose(prose), true);
  }

  static Page.Column text(String head) {
    return new Page.Column(head, false);
  }

  static Page.Column figure(String head) {
    return new Page.Column(head, true);
  }

  /** A number that a spec stated, without the digits that converting it has added. */
  static String stated(double value) {
    return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
  }
}
