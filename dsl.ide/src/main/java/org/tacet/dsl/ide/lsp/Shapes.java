package org.tacet.dsl.ide.lsp;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.tacet.dsl.diagnostic.SpecCode;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.ide.Completion;
import org.tacet.dsl.ide.Problem;
import org.tacet.dsl.ide.Saving;
import org.tacet.dsl.ide.Symbol;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecText;

/** Puts the services' records into the shapes that LSP has for them. */
final class Shapes {
  private Shapes() {}

  static Range range(Span span) {
    return new Range(position(span.start()), position(span.end()));
  }

  static Position position(Span.Point point) {
    return new Position(point.line(), point.column());
  }

  static TextEdit edit(Edit edit) {
    return new TextEdit(range(edit.span()), edit.text());
  }

  static MarkupContent markdown(String text) {
    return new MarkupContent(MarkupKind.MARKDOWN, text);
  }

  static Diagnostic diagnostic(Problem problem, Buffers buffers) {
    DiagnosticSeverity severity =
        switch (problem.diagnostic().severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Information;
        };
    String code = problem.diagnostic().code().id();
    Diagnostic diagnostic =
        new Diagnostic(range(problem.span()), problem.text(), severity, "tacet", code);
    if (problem.elsewhere() != null) {
      diagnostic.setRelatedInformation(
          List.of(
              new DiagnosticRelatedInformation(
                  buffers.location(problem.elsewhere()), problem.diagnostic().message())));
    }
    return diagnostic;
  }

  /**
   * Some clients move actions with a diagnostic to the top, so to keep its rank each saving is tied
   * to its domain's note.
   */
  static CodeAction action(Fix fix, List<Problem> problems, Buffers buffers) {
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setEdit(buffers.edit(fix.edits()));
    action.setData(Map.of("saving_uw", fix.savingUw(), "activity", fix.activity()));
    action.setDiagnostics(
        problems.stream()
            .filter(problem -> isAnsweredBy(problem, fix))
            .map(problem -> diagnostic(problem, buffers))
            .toList());
    return action;
  }

  private static boolean isAnsweredBy(Problem problem, Fix fix) {
    if (fix.mends() != null) {
      return problem.diagnostic().equals(fix.mends());
    }
    return fix.savingUw() > 0
        && problem.diagnostic().code() == SpecCode.SAVING_AVAILABLE
        && Objects.requireNonNullElse(problem.elsewhere(), problem.span())
            .sharesLineWith(fix.scope());
  }

  static CompletionItem item(Completion completion, int rank, SpecText text) {
    CompletionItem item = new CompletionItem(completion.label());
    item.setKind(
        switch (completion.kind()) {
          case KEYWORD -> CompletionItemKind.Keyword;
          case UNIT -> CompletionItemKind.Unit;
          case TECHNOLOGY -> CompletionItemKind.Module;
          case PORT -> CompletionItemKind.Interface;
          case NET -> CompletionItemKind.Variable;
          case REGISTER -> CompletionItemKind.Field;
          case CELL -> CompletionItemKind.Class;
          case LAYER -> CompletionItemKind.Constant;
          case FILE -> CompletionItemKind.File;
          case FOLDER -> CompletionItemKind.Folder;
        });
    item.setDetail(completion.detail());
    if (!completion.documentation().isEmpty()) {
      item.setDocumentation(markdown(completion.documentation()));
    }
    item.setTextEdit(Either.forLeft(edit(completion.edit())));
    item.setSortText(String.format(Locale.ROOT, "%04d", rank));
    // Clients match what the edit replaces against this, so it needs the same quote and separator.
    String typed = text.slice(completion.edit().span());
    String label = completion.label();
    if (typed.contains(".") && !typed.contains("/") && !label.contains(".")) {
      label = label.replace('/', '.');
    }
    item.setFilterText(typed.startsWith("\"") ? '"' + label + '"' : label);
    return item;
  }

  static DocumentSymbol symbol(Symbol symbol) {
    SymbolKind kind =
        switch (symbol.kind()) {
          case IMPORT -> SymbolKind.File;
          case TECHNOLOGY -> SymbolKind.Package;
          case DESIGN -> SymbolKind.Module;
          case DOMAIN -> SymbolKind.Class;
          case OBSTACLE -> SymbolKind.Struct;
          case STATEMENT -> SymbolKind.Property;
        };
    return new DocumentSymbol(
        symbol.name(),
        kind,
        range(symbol.span()),
        range(symbol.nameSpan()),
        symbol.detail(),
        symbol.children().stream().map(Shapes::symbol).toList());
  }

  /** A block's closing brace stays in view. */
  static FoldingRange fold(Span span, SpecText text) {
    boolean endsWithBrace = text.slice(span).endsWith("}");
    FoldingRange fold =
        new FoldingRange(span.start().line(), span.end().line() - (endsWithBrace ? 1 : 0));
    if (text.slice(span).startsWith("/*")) {
      fold.setKind(FoldingRangeKind.Comment);
    }
    return fold;
  }

  static CodeLens lens(Saving saving) {
    return new CodeLens(range(saving.span()), new Command(saving.label(), ""), null);
  }

  static InlayHint inlayHint(Saving saving) {
    InlayHint hint = new InlayHint(position(saving.span().end()), Either.forLeft(saving.label()));
    hint.setPaddingLeft(true);
    return hint;
  }
}
