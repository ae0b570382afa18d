package org.tacet.dsl.reference;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.EnumLiteralDeclaration;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;

/** Spells a grammar rule as a manual does: {@code gate PATTERN, ... when CONDITION}. */
final class Notation {
  private Notation() {}

  static String of(AbstractRule rule) {
    return body(rule.getAlternatives()).replace(" ,", ",").replace("( ", "(").replace(" )", ")");
  }

  private static String element(AbstractElement element) {
    String body = body(element);
    if (GrammarUtil.isMultipleCardinality(element)) {
      return body.startsWith(",") ? ", ..." : "...";
    }
    if (GrammarUtil.isOptionalCardinality(element)) {
      return "[" + body + "]";
    }
    return element instanceof Alternatives ? "(" + body + ")" : body;
  }

  private static String body(AbstractElement element) {
    if (element instanceof Keyword keyword) {
      return keyword.getValue();
    }
    if (element instanceof EnumLiteralDeclaration literal) {
      return literal.getLiteral().getValue();
    }
    if (element instanceof Group group) {
      return joined(group.getElements(), " ");
    }
    if (element instanceof Alternatives choice) {
      return joined(choice.getElements(), " | ");
    }
    return element instanceof Assignment assignment ? value(assignment) : "";
  }

  private static String joined(List<AbstractElement> elements, String between) {
    return elements.stream()
        .map(Notation::element)
        .filter(text -> !text.isEmpty())
        .collect(joining(between));
  }

  private static String value(Assignment assignment) {
    AbstractElement value = assignment.getTerminal();
    String feature = assignment.getFeature().toUpperCase(Locale.ROOT);
    if (!(value instanceof RuleCall call)) {
      return value instanceof Keyword keyword ? keyword.getValue() : feature;
    }
    AbstractRule rule = call.getRule();
    return switch (rule.getName()) {
      case "FilePath" -> feature.equals("FOLDERS") ? "\"FOLDER\"" : "\"FILE\"";
      case "FirstTarget" -> "PATTERN";
      case "Reference", "Name", "Expression", "Value" -> feature;
      case "Pattern", "Quantity", "NUMBER" -> rule.getName().toUpperCase(Locale.ROOT);
      default -> element(rule.getAlternatives());
    };
  }
}
