package org.tacet.dsl.ide.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.SemanticTokenModifiers;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.tacet.dsl.ide.Highlight;
import org.tacet.dsl.resource.Span;

/** Encodes highlights as semantic tokens, of standard types only, so that any theme has them. */
final class Colours {
  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          Stream.of(Highlight.Kind.values()).map(Colours::type).distinct().toList(),
          List.of(SemanticTokenModifiers.Documentation));

  private Colours() {}

  static SemanticTokens of(List<Highlight> highlights) {
    List<Integer> data = new ArrayList<>();
    Span.Point last = new Span.Point(0, 0);
    for (Highlight highlight : highlights) {
      Span.Point start = highlight.span().start();
      data.add(start.line() - last.line());
      data.add(start.column() - (start.line() == last.line() ? last.column() : 0));
      data.add(highlight.span().length());
      data.add(LEGEND.getTokenTypes().indexOf(type(highlight.kind())));
      data.add(highlight.kind() == Highlight.Kind.DOCUMENTATION ? 1 : 0);
      last = start;
    }
    return new SemanticTokens(data);
  }

  private static String type(Highlight.Kind kind) {
    return switch (kind) {
      case KEYWORD -> SemanticTokenTypes.Keyword;
      case COMMENT, DOCUMENTATION -> SemanticTokenTypes.Comment;
      case PATH -> SemanticTokenTypes.String;
      case NUMBER -> SemanticTokenTypes.Number;
      case UNIT -> SemanticTokenTypes.Type;
      case OPERATOR -> SemanticTokenTypes.Operator;
      case BLOCK_NAME -> SemanticTokenTypes.Class;
      case NET -> SemanticTokenTypes.Variable;
      case PATTERN -> SemanticTokenTypes.Regexp;
    };
  }
}
