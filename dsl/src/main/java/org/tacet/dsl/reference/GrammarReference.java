package org.tacet.dsl.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.RuleCall;
import org.tacet.dsl.SpecLoader;
import org.tacet.dsl.generator.Text;
import org.tacet.dsl.syntax.BareSyntax;

/** The language's statements, as the grammar and its documentation comments describe them. */
public final class GrammarReference {
  /** The compiled grammar has no comments, so its source is packed beside it. */
  private static final Pattern DOCUMENTED_RULE =
      Pattern.compile("(?ms)^/\\*\\*(.*?)\\*/\\s*(?:enum )?(\\w+)");

  private static final Pattern LEADING_WORDS = Pattern.compile("^[a-z]+(?: [a-z]+)*");
  private static final GrammarReference INSTANCE = new GrammarReference();

  private final Map<String, String> comments = new HashMap<>();
  private final Map<String, Statement> byRule = new LinkedHashMap<>();
  private final List<Statement> topLevel;

  private GrammarReference() {
    Matcher rule = DOCUMENTED_RULE.matcher(Text.resource(SpecLoader.class, "Tacet.xtext"));
    while (rule.find()) {
      comments.put(rule.group(2), rule.group(1).replaceAll("\\s*\n\\s*\\*?\\s*", " ").strip());
    }
    topLevel = inside(BareSyntax.grammar().getRules().get(0));
  }

  /** What a file may hold: imports and blocks. */
  public static List<Statement> topLevel() {
    return INSTANCE.topLevel;
  }

  /** Every block and statement, each once. */
  public static List<Statement> statements() {
    return List.copyOf(INSTANCE.byRule.values());
  }

  /** Nothing for a rule that is only a part of a statement. */
  public static Optional<Statement> ofRule(String name) {
    return Optional.ofNullable(INSTANCE.byRule.get(name));
  }

  public static Optional<Statement> of(AbstractRule rule) {
    return ofRule(rule.getName());
  }

  public static Optional<Statement> of(EClass modelClass) {
    return ofRule(modelClass.getName());
  }

  private List<Statement> inside(AbstractRule block) {
    List<Statement> found = new ArrayList<>();
    for (Assignment part : GrammarUtil.containedAssignments(block)) {
      if (part.getFeature().equals("statements") && part.getTerminal() instanceof RuleCall call) {
        collect(call.getRule(), found);
      }
    }
    return List.copyOf(found);
  }

  private void collect(AbstractRule rule, List<Statement> found) {
    if (rule.getAlternatives() instanceof Alternatives) {
      GrammarUtil.containedRuleCalls(rule).forEach(call -> collect(call.getRule(), found));
      return;
    }
    String comment = comments.getOrDefault(rule.getName(), "");
    String syntax = Notation.of(rule);
    Matcher keywords = LEADING_WORDS.matcher(syntax);
    Statement statement =
        new Statement(
            rule.getName(),
            keywords.find() ? keywords.group() : "",
            syntax,
            untilNextTag(comment),
            tag(comment, "example"),
            comment.contains("@addsUp"),
            tag(comment, "ifLeftOut"),
            inside(rule));
    byRule.put(rule.getName(), statement);
    found.add(statement);
  }

  private static String tag(String comment, String name) {
    int at = comment.indexOf("@" + name + " ");
    return at < 0 ? "" : untilNextTag(comment.substring(at + name.length() + 2));
  }

  private static String untilNextTag(String text) {
    return text.split(" @", 2)[0].strip();
  }
}
