package org.tacet.dsl.ide;

import com.google.common.base.Ascii;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.reference.GrammarReference;
import org.tacet.dsl.resource.Places;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecResource;

/** The structure of one file, as far as it can be parsed. */
final class Outline {
  private static final int LONGEST_DETAIL = 60;

  private Outline() {}

  static List<Symbol> symbols(SpecResource file) {
    return file.getContents().stream().flatMap(root -> inside(file, root).stream()).toList();
  }

  static List<Span> folds(SpecResource file) {
    Stream<Span> comments =
        Spot.all(file)
            .filter(spot -> spot.node() instanceof ILeafNode leaf && leaf.isHidden())
            .map(Spot::span);
    return Stream.concat(spans(symbols(file)), comments)
        .filter(span -> span.end().line() > span.start().line())
        .sorted(Comparator.comparingInt(Span::offset))
        .toList();
  }

  private static Stream<Span> spans(List<Symbol> symbols) {
    return symbols.stream()
        .flatMap(symbol -> Stream.concat(Stream.of(symbol.span()), spans(symbol.children())));
  }

  private static List<Symbol> inside(SpecResource file, EObject owner) {
    return owner.eContents().stream()
        .flatMap(
            part ->
                GrammarReference.of(part.eClass()).stream()
                    .map(statement -> symbol(file, part, statement.keywords())))
        .toList();
  }

  private static Symbol symbol(SpecResource file, EObject element, String keywords) {
    Span span = file.span(element);
    List<Symbol> children = inside(file, element);
    if (element instanceof Block block && block.getName() != null && !block.getName().isBlank()) {
      Span name = file.text().span(Places.ofName(block));
      return new Symbol(block.getName(), keywords, kind(element), span, name, children);
    }
    String text = NodeModelUtils.getTokenText(NodeModelUtils.getNode(element));
    String detail = text.substring(Math.min(keywords.length(), text.length()));
    return new Symbol(
        keywords,
        Ascii.truncate(detail.replaceFirst("\\{.*", "").strip(), LONGEST_DETAIL, "…"),
        kind(element),
        span,
        span,
        children);
  }

  private static Symbol.Kind kind(EObject element) {
    return switch (element.eClass().getName()) {
      case "Import" -> Symbol.Kind.IMPORT;
      case "TechnologyBlock" -> Symbol.Kind.TECHNOLOGY;
      case "DesignBlock" -> Symbol.Kind.DESIGN;
      case "DomainBlock" -> Symbol.Kind.DOMAIN;
      case "ObstacleBlock" -> Symbol.Kind.OBSTACLE;
      default -> Symbol.Kind.STATEMENT;
    };
  }
}
