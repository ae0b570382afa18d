package org.tacet.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EnumLiteralDeclaration;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.Highlight.Kind;
import org.tacet.dsl.model.Block;
import org.tacet.dsl.model.DesignBlock;
import org.tacet.dsl.model.Pattern;
import org.tacet.dsl.model.Pulse;
import org.tacet.dsl.model.Reference;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecResource;
import org.tacet.dsl.resource.SpecText;

/**
 * A keyword, a whole name or another smallest part of a spec that has a meaning.
 *
 * @param element the innermost one that it belongs to
 */
record Spot(Kind kind, INode node, EObject element) {
  private static final Set<String> OPERATORS = Set.of("!", "&&", "||", "^");

  /** The part under a cursor, or the one that ends there. */
  static Optional<Spot> at(SpecResource file, int offset) {
    ICompositeNode root = file.getParseResult().getRootNode();
    return IntStream.of(offset, offset - 1)
        .mapToObj(at -> NodeModelUtils.findLeafNodeAtOffset(root, at))
        .filter(leaf -> leaf != null && !leaf.isHidden())
        .flatMap(leaf -> of(leaf).stream())
        .findFirst();
  }

  static Stream<Spot> all(SpecResource file) {
    return leaves(file).flatMap(leaf -> of(leaf).stream()).distinct();
  }

  static List<Highlight> highlights(SpecResource file) {
    SpecText text = file.text();
    List<Highlight> highlights = new ArrayList<>();
    for (ILeafNode leaf : leaves(file).toList()) {
      Span span = text.span(leaf.getTotalOffset(), leaf.getTotalEndOffset());
      for (int line = span.start().line(); line <= span.end().line(); line++) {
        Span part =
            text.span(
                Math.max(span.offset(), text.startOfLine(line)),
                Math.min(span.endOffset(), text.endOfLine(line)));
        if (part.length() > 0) {
          of(leaf).ifPresent(spot -> highlights.add(new Highlight(part, spot.kind)));
        }
      }
    }
    return highlights;
  }

  Span span() {
    return SpecResource.of(element).text().span(start(), node.getTotalEndOffset());
  }

  /** The block that a name declares or refers to. */
  Optional<Block> block() {
    if (kind != Kind.BLOCK_NAME || !(element instanceof Block block)) {
      return Optional.empty();
    }
    return isDeclaration()
        ? Optional.of(block)
        : Optional.<Block>ofNullable(((DesignBlock) block).getTechnology())
            .filter(used -> !used.eIsProxy());
  }

  boolean isDeclaration() {
    return kind == Kind.BLOCK_NAME && !(node.getGrammarElement() instanceof CrossReference);
  }

  /** The name or the pattern, if this is one for something in the design's files. */
  Optional<DesignName> designName() {
    EObject owner = element.eContainer();
    if (kind == Kind.PATTERN && element instanceof Pattern pattern && pattern.getText() != null) {
      return DesignName.kindIn(owner).map(what -> new DesignName(what, pattern.getText()));
    }
    if (kind == Kind.NET
        && element instanceof Reference name
        && name.getText() != null
        && !(owner instanceof Pulse)) {
      return DesignName.kindIn(owner).map(what -> new DesignName(what, name.getText()));
    }
    return Optional.empty();
  }

  private int start() {
    return node instanceof ILeafNode ? node.getTotalOffset() : node.getOffset();
  }

  private static Stream<ILeafNode> leaves(SpecResource file) {
    return StreamSupport.stream(
        file.getParseResult().getRootNode().getLeafNodes().spliterator(), false);
  }

  private static Optional<Spot> of(ILeafNode leaf) {
    INode node = leaf;
    while (!leaf.isHidden() && node.getParent() != null && isOneValue(node.getParent())) {
      node = node.getParent();
    }
    EObject element = NodeModelUtils.findActualSemanticObjectFor(node);
    Kind kind = leaf.isHidden() ? commentKind(leaf.getText()) : kind(node, element);
    return kind == null || element == null
        ? Optional.empty()
        : Optional.of(new Spot(kind, node, element));
  }

  private static boolean isOneValue(INode node) {
    return node.getGrammarElement() instanceof CrossReference
        || (node.getGrammarElement() instanceof RuleCall call
            && GrammarUtil.isDatatypeRule(call.getRule()));
  }

  private static @Nullable Kind commentKind(String text) {
    if (text.startsWith("/**") && !text.equals("/**/")) {
      return Kind.DOCUMENTATION;
    }
    return text.startsWith("/") ? Kind.COMMENT : null;
  }

  private static @Nullable Kind kind(INode node, @Nullable EObject element) {
    EObject source = node.getGrammarElement();
    if (source instanceof EnumLiteralDeclaration) {
      return Kind.KEYWORD;
    }
    if (source instanceof Keyword keyword) {
      if (OPERATORS.contains(keyword.getValue())) {
        return Kind.OPERATOR;
      }
      return Character.isLetter(keyword.getValue().charAt(0)) ? Kind.KEYWORD : null;
    }
    if (source instanceof CrossReference) {
      return Kind.BLOCK_NAME;
    }
    return switch (source instanceof RuleCall call ? call.getRule().getName() : "") {
      case "STRING" -> Kind.PATH;
      case "NUMBER" -> Kind.NUMBER;
      case "Unit" -> Kind.UNIT;
      case "Value" -> node.getText().contains("\"") ? Kind.PATH : Kind.NUMBER;
      case "Name", "TargetName" ->
          element instanceof Block
              ? Kind.BLOCK_NAME
              : element instanceof Pattern ? Kind.PATTERN : Kind.NET;
      default -> null;
    };
  }
}
