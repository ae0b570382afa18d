package org.tacet.dsl.ide.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.Completion;
import org.tacet.dsl.ide.EditorServices;
import org.tacet.dsl.ide.Problem;
import org.tacet.dsl.ide.lsp.Buffers.Buffer;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.resource.SpecText;

/** The messages about documents, each passed on to the service for it. */
final class Requests implements TextDocumentService {
  private final Session session;
  private final EditorServices services;
  private final Buffers buffers;

  Requests(Session session) {
    this.session = session;
    services = session.services();
    buffers = session.buffers();
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    Path file = Buffers.path(item.getUri());
    SpecText text = new SpecText(file, item.getText());
    session.run(() -> session.update(new Buffer(item.getUri(), file, item.getVersion(), text)));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    int version = Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0);
    withBuffer(
        params.getTextDocument(),
        buffer -> {
          Buffer changed = buffer;
          for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
            changed = changed.with(change, version);
          }
          session.update(changed);
        });
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    withBuffer(params.getTextDocument(), buffer -> services.resume(buffer.file()));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    withBuffer(params.getTextDocument(), session::close);
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    if (only != null && !only.contains(CodeActionKind.QuickFix) && !only.contains("")) {
      return CompletableFuture.completedFuture(List.of());
    }
    return session.answer(
        params.getTextDocument(),
        buffer -> {
          int start = buffer.offset(params.getRange().getStart());
          int length = buffer.offset(params.getRange().getEnd()) - start;
          List<Problem> problems = services.diagnostics(buffer.file());
          List<CodeAction> actions =
              map(
                  services.fixes(buffer.file(), start, length),
                  fix -> Shapes.action(fix, problems, buffers));
          actions.stream().findFirst().ifPresent(best -> best.setIsPreferred(true));
          return map(actions, Either::forRight);
        });
  }

  /** Domains get lenses and statements get inlay hints, unless the client shows only one kind. */
  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    return session.answer(
        params.getTextDocument(),
        buffer ->
            services.savings(buffer.file()).stream()
                .filter(saving -> saving.isDomain() || !session.abilities().showsInlayHints())
                .map(Shapes::lens)
                .toList());
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return session.answer(
        params.getTextDocument(),
        buffer -> {
          Range range = params.getRange();
          Span shown =
              buffer.text().span(buffer.offset(range.getStart()), buffer.offset(range.getEnd()));
          return services.savings(buffer.file()).stream()
              .filter(saving -> !saving.isDomain() || !session.abilities().showsLenses())
              .filter(saving -> shown.touches(saving.span().endOffset()))
              .map(Shapes::inlayHint)
              .toList();
        });
  }

  /** The list is never complete: a design has more names than it holds. */
  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return at(
        params,
        (buffer, offset) -> {
          List<CompletionItem> items = new ArrayList<>();
          for (Completion completion : services.complete(buffer.file(), offset)) {
            items.add(Shapes.item(completion, items.size(), buffer.text()));
          }
          return Either.forRight(new CompletionList(true, items));
        });
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return at(
        params,
        (buffer, offset) ->
            services
                .hover(buffer.file(), offset)
                .map(it -> new Hover(Shapes.markdown(it.markdown()), Shapes.range(it.span())))
                .orElse(null));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(
        params,
        (buffer, offset) ->
            Either.forLeft(map(services.definitions(buffer.file(), offset), buffers::location)));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclaration =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return at(
        params,
        (buffer, offset) ->
            map(services.references(buffer.file(), offset, withDeclaration), buffers::location));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return at(
        params,
        (buffer, offset) -> {
          Span name = services.renamable(buffer.file(), offset).orElse(null);
          return name == null ? null : Either3.forFirst(Shapes.range(name));
        });
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return at(
        params,
        (buffer, offset) -> {
          try {
            return buffers.edit(services.rename(buffer.file(), offset, params.getNewName()));
          } catch (IllegalArgumentException refusal) {
            throw new ResponseErrorException(
                new ResponseError(ResponseErrorCode.RequestFailed, refusal.getMessage(), null));
          }
        });
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return session.answer(
        params.getTextDocument(),
        buffer ->
            map(services.outline(buffer.file()), symbol -> Either.forRight(Shapes.symbol(symbol))));
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return session.answer(
        params.getTextDocument(),
        buffer -> map(services.folds(buffer.file()), span -> Shapes.fold(span, buffer.text())));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return session.answer(
        params.getTextDocument(), buffer -> Colours.of(services.highlights(buffer.file())));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return session.answer(
        params.getTextDocument(), buffer -> map(services.format(buffer.file()), Shapes::edit));
  }

  private void withBuffer(TextDocumentIdentifier document, Consumer<Buffer> job) {
    session.run(() -> buffers.at(Buffers.path(document.getUri())).ifPresent(job));
  }

  private <T> CompletableFuture<T> at(
      TextDocumentPositionParams params, BiFunction<Buffer, Integer, @Nullable T> request) {
    return session.answer(
        params.getTextDocument(),
        buffer -> request.apply(buffer, buffer.offset(params.getPosition())));
  }

  private static <A, B> List<B> map(List<A> list, Function<A, B> convert) {
    return list.stream().map(convert).toList();
  }
}
