package org.tacet.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EnumLiteralDeclaration;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;
import org.jspecify.annotations.Nullable;

/**
 * The tokens that may come next at some point of a spec, found by walking the grammar. The
 * generated parser knows them only as numbers, and not at all where it leaves a loop.
 */
final class Expectation {
  private static final Map<String, String> RULES_IN_WORDS =
      Map.of(
          "FilePath", "a path in double quotes",
          "Name", "a name",
          "Word", "a name",
          "Expression", "a condition",
          "Unit", "a unit",
          "ID", "a unit",
          "NUMBER", "a number");

  /** The grammar's elements that are still to be matched, as a stack; null is the empty one. */
  private record Rest(AbstractElement top, boolean matchedOnce, @Nullable Rest below) {}

  /**
   * One token that may come next.
   *
   * @param wording what to call it in a message
   * @param between whether the statement before it is complete, and it starts or ends something
   */
  private record Choice(String kind, String wording, boolean between, @Nullable Rest rest) {}

  private final List<Choice> choices = new ArrayList<>();

  private Expectation() {}

  static Expectation atStartOf(AbstractRule rule) {
    Expectation start = new Expectation();
    start.expand(new Rest(rule.getAlternatives(), false, null), null, false);
    return start;
  }

  static boolean listsStatements(AbstractRule rule) {
    return rule.getName().endsWith("Statement");
  }

  boolean accepts(Token token) {
    return choices.stream().anyMatch(choice -> choice.kind.equals(token.kind()));
  }

  Expectation after(Token token) {
    Expectation next = new Expectation();
    for (Choice choice : choices) {
      if (choice.kind.equals(token.kind())) {
        next.expand(choice.rest, null, false);
      }
    }
    return next;
  }

  /** Whether a statement may end here. */
  boolean isComplete() {
    return choices.stream().anyMatch(Choice::between);
  }

  /** What may come if the statement so far ends here. */
  Expectation nextStatement() {
    return only(Choice::between);
  }

  /** What may come if the statement so far goes on. */
  Expectation sameStatement() {
    return only(choice -> !choice.between);
  }

  /** The choices in words, without the signs that could merely lengthen a name or a unit. */
  List<String> wordings() {
    return choices.stream()
        .map(Choice::wording)
        .filter(wording -> !List.of("'.'", "'/'", "'['").contains(wording))
        .distinct()
        .toList();
  }

  /** The keywords that may come as such, and not as names. */
  List<String> keywords() {
    return wordings().stream()
        .filter(wording -> wording.matches("'\\w+'"))
        .map(wording -> wording.substring(1, wording.length() - 1))
        .toList();
  }

  private Expectation only(Predicate<Choice> wanted) {
    Expectation some = new Expectation();
    choices.stream().filter(wanted).forEach(some.choices::add);
    return some;
  }

  private void expand(@Nullable Rest rest, @Nullable String wording, boolean between) {
    if (rest == null) {
      choices.add(new Choice(Token.END, "the end of the file", true, null));
      return;
    }
    AbstractElement top = rest.top;
    boolean repeats = GrammarUtil.isMultipleCardinality(top);
    enter(top, repeats ? new Rest(top, true, rest.below) : rest.below, wording, between);
    if (rest.matchedOnce || GrammarUtil.isOptionalCardinality(top)) {
      expand(rest.below, wording, between);
    }
  }

  private void enter(
      AbstractElement element, @Nullable Rest rest, @Nullable String wording, boolean between) {
    if (element instanceof Keyword keyword) {
      String kind = "'" + keyword.getValue() + "'";
      choices.add(
          new Choice(kind, wording == null ? kind : wording, between || kind.equals("'}'"), rest));
    } else if (element instanceof RuleCall call) {
      enter(call.getRule(), rest, wording, between);
    } else if (element instanceof Alternatives alternatives) {
      for (AbstractElement alternative : alternatives.getElements()) {
        expand(new Rest(alternative, false, rest), wording, between);
      }
    } else {
      Rest all = rest;
      List<AbstractElement> parts = parts(element);
      for (int k = parts.size() - 1; k >= 0; k--) {
        all = new Rest(parts.get(k), false, all);
      }
      expand(all, wording, between);
    }
  }

  private void enter(
      AbstractRule rule, @Nullable Rest rest, @Nullable String outerWording, boolean between) {
    String wording = outerWording == null ? RULES_IN_WORDS.get(rule.getName()) : outerWording;
    if (rule instanceof TerminalRule) {
      String kind = rule.getName();
      choices.add(new Choice(kind, wording == null ? kind : wording, between, rest));
    } else {
      Rest body = new Rest(rule.getAlternatives(), false, rest);
      expand(body, wording, between || listsStatements(rule));
    }
  }

  private static List<AbstractElement> parts(AbstractElement element) {
    if (element instanceof Group group) {
      return group.getElements();
    }
    if (element instanceof Assignment assignment) {
      return List.of(assignment.getTerminal());
    }
    if (element instanceof CrossReference reference) {
      return List.of(reference.getTerminal());
    }
    if (element instanceof EnumLiteralDeclaration literal) {
      return List.of(literal.getLiteral());
    }
    return List.of();
  }
}
