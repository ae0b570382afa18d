package org.tacet.dsl.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.TerminalRule;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;

/**
 * A token or a comment.
 *
 * @param lineEnds how many stood between it and the piece before it
 */
record Piece(String text, int lineEnds, boolean isComment, boolean startsStatement) {
  /** The pieces of a text that has no syntax errors, and only line feeds as line ends. */
  static List<Piece> of(IParseResult parsed) {
    Set<Integer> statementOffsets = statementOffsets(parsed);
    List<Piece> pieces = new ArrayList<>();
    int lineEnds = 0;
    for (ILeafNode leaf : parsed.getRootNode().getLeafNodes()) {
      String text = leaf.getText();
      if (leaf.getGrammarElement() instanceof TerminalRule rule && rule.getName().equals("WS")) {
        lineEnds += (int) text.chars().filter(c -> c == '\n').count();
      } else if (!text.isEmpty()) {
        boolean starts = statementOffsets.contains(leaf.getOffset());
        pieces.add(new Piece(text, lineEnds, leaf.isHidden(), starts));
        lineEnds = 0;
      }
    }
    return pieces;
  }

  private static Set<Integer> statementOffsets(IParseResult parsed) {
    Set<Integer> offsets = new HashSet<>();
    parsed
        .getRootASTElement()
        .eAllContents()
        .forEachRemaining(
            element -> {
              if (element.eContainingFeature().getName().equals("statements")) {
                offsets.add(NodeModelUtils.findActualNodeFor(element).getOffset());
              }
            });
    return offsets;
  }

  boolean is(String sign) {
    return text.equals(sign);
  }

  boolean startsLine() {
    return lineEnds > 0;
  }
}
