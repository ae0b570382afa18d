package org.tacet.dsl.ide.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.tacet.dsl.ide.EditorServices;

/** The server's life, from {@code initialize} to {@code exit}. */
final class Server implements LanguageServer {
  private final Session session;
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private volatile boolean isShutDown;

  private Server(Map<String, String> environment) {
    session = new Session(new EditorServices(environment));
  }

  /** Serves until the client says so or goes, and gives the exit status. */
  static int serve(InputStream in, OutputStream out, Map<String, String> environment) {
    Server server = new Server(environment);
    Launcher<LanguageClient> launcher = LSPLauncher.createServerLauncher(server, in, out);
    server.session.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    Thread watcher =
        new Thread(
            () -> {
              try {
                listening.get();
              } catch (InterruptedException | ExecutionException broken) {
                server.isShutDown = false;
              }
              server.exit();
            },
            "tacet-input");
    watcher.setDaemon(true);
    watcher.start();
    return server.status.join();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    session.setAbilities(Abilities.of(params.getCapabilities()));
    ServerCapabilities can = new ServerCapabilities();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    can.setTextDocumentSync(sync);
    can.setCompletionProvider(new CompletionOptions(false, List.of("\"", "/", ".")));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setRenameProvider(new RenameOptions(true));
    can.setDocumentSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(Colours.LEGEND, true));
    can.setDocumentFormattingProvider(true);
    can.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    can.setCodeLensProvider(new CodeLensOptions(false));
    can.setInlayHintProvider(true);
    return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("tacet")));
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return new Requests(session);
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceService() {
      @Override
      public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        session.run(session.services()::refresh);
      }

      @Override
      public void didChangeConfiguration(DidChangeConfigurationParams params) {
        // The spec holds every setting.
      }
    };
  }

  @Override
  public void cancelProgress(WorkDoneProgressCancelParams params) {
    session.cancel(params.getToken());
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // The server writes no trace.
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    isShutDown = true;
    return session.close();
  }

  @Override
  public void exit() {
    status.complete(isShutDown ? 0 : 1);
  }
}
