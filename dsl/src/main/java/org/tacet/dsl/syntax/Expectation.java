package org.tacet.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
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
          "FilePath",
          "a path in double quotes",
          "Name",
          "a name",
          "TargetName",
          "a name",
          "Word",
          "a name",
          "Value",
          "a number or a string",
          "Expression",
          "a condition",
          "Unit",
          "a unit",
          "ID",
          "a unit",
          "NUMBER",
          "a number");

  private static final Map<String, NextTokens.Blank> BLANKS =
      Map.of(
          "a path in double quotes", NextTokens.Blank.PATH,
          "a name", NextTokens.Blank.NAME,
          "a condition", NextTokens.Blank.NAME,
          "a unit", NextTokens.Blank.UNIT);

  /** The grammar's elements that are still to be matched, as a stack; null is the empty one. */
  private record Rest(AbstractElement top, boolean matchedOnce, @Nullable Rest below) {}

  /**
   * One token that may come next.
   *
   * @param wording what to call it in a message
   * @param between whether the statement before it is complete, and it starts or ends something
   * @param word the keyword, unless it would be only a name or a sign
   */
  private record Choice(
      String kind,
      String wording,
      boolean between,
      @Nullable Rest rest,
      NextTokens.@Nullable Word word) {}

  private final List<Choice> choices = new ArrayList<>();
  private NextTokens.@Nullable Word lastWord;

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
    next.lastWord = lastWord;
    for (Choice choice : choices) {
      if (choice.kind.equals(token.kind())) {
        next.expand(choice.rest, null, false);
        next.lastWord = choice.word == null ? next.lastWord : choice.word;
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

  NextTokens next() {
    Set<NextTokens.Blank> blanks =
        sameStatement().wordings().stream()
            .map(BLANKS::get)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return new NextTokens(nextStatement().words(), sameStatement().words(), blanks, lastWord);
  }

  private List<NextTokens.Word> words() {
    return choices.stream().map(Choice::word).filter(Objects::nonNull).distinct().toList();
  }

  private Expectation only(Predicate<Choice> wanted) {
    Expectation some = new Expectation();
    choices.stream().filter(wanted).forEach(some.choices::add);
    return some;
  }

  private void expand(@Nullable Rest rest, @Nullable String wording, boolean between) {
    if (rest == null) {
      choices.add(new Choice(Token.END, "the end of the file", true, null, null));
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
      NextTokens.Word word =
          wording == null && Character.isLetter(keyword.getValue().charAt(0))
              ? new NextTokens.Word(
                  keyword.getValue(), GrammarUtil.containingRule(keyword).getName())
              : null;
      choices.add(
          new Choice(
              kind, wording == null ? kind : wording, between || kind.equals("'}'"), rest, word));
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
      choices.add(new Choice(kind, wording == null ? kind : wording, between, rest, null));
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
