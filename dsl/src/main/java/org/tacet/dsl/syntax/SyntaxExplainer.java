package org.tacet.dsl.syntax;

import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.name.Named;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.runtime.ANTLRStringStream;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecText;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.Place;

/** Says in plain words what is wrong with a text that the parser has refused. */
public final class SyntaxExplainer {
  private static final Set<String> HIDDEN = Set.of("WS", "ML_COMMENT", "SL_COMMENT");

  private final Grammar grammar;
  private final Provider<Lexer> lexers;
  private final ITokenDefProvider tokenKinds;

  @Inject
  SyntaxExplainer(
      IGrammarAccess grammar,
      @Named(LexerBindings.RUNTIME) Provider<Lexer> lexers,
      ITokenDefProvider tokenKinds) {
    this.grammar = grammar.getGrammar();
    this.lexers = lexers;
    this.tokenKinds = tokenKinds;
  }

  /** The errors of a result that has some; never none. */
  public List<Diagnostic> explain(Path file, IParseResult result) {
    List<Diagnostic> errors =
        new ErrorSearch(grammar, tokens(file, result.getRootNode().getText())).run();
    if (!errors.isEmpty()) {
      return errors;
    }
    Place place = Place.of(file, result.getSyntaxErrors().iterator().next().getStartLine());
    return List.of(Diagnostic.of(SpecCode.SYNTAX, place, "this statement cannot be understood"));
  }

  Expectation expectedAfter(String start) {
    return new ErrorSearch(grammar, tokens(Path.of(""), start)).expectedAtEnd();
  }

  private List<Token> tokens(Path file, String content) {
    SpecText lines = new SpecText(file, content);
    Lexer lexer = lexers.get();
    lexer.setCharStream(new ANTLRStringStream(content));
    List<Token> tokens = new ArrayList<>();
    int offset = 0;
    int line = 0;
    for (var next = lexer.nextToken(); next.getType() >= 0; next = lexer.nextToken()) {
      String kind = tokenKinds.getTokenDefMap().getOrDefault(next.getType(), Token.MALFORMED);
      kind = kind.replace("RULE_", "");
      String text = next.getText();
      if (!HIDDEN.contains(kind)) {
        Span.Point start = lines.span(offset, offset).start();
        Place place = new Place(file, start.line() + 1, start.column() + 1, text.length());
        tokens.add(new Token(kind, text, place, place.line() > line));
        line = place.line();
      }
      offset += text.length();
    }
    Place last = tokens.isEmpty() ? Place.of(file) : tokens.get(tokens.size() - 1).place();
    tokens.add(new Token(Token.END, "", last, true));
    return tokens;
  }
}
