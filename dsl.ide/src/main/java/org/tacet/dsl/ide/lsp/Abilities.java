package org.tacet.dsl.ide.lsp;

import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.jspecify.annotations.Nullable;

/** What the client has said that it can do. */
record Abilities(
    boolean showsProgress,
    boolean showsLenses,
    boolean refreshesLenses,
    boolean showsInlayHints,
    boolean refreshesInlayHints) {
  static final Abilities NONE = new Abilities(false, false, false, false, false);

  static Abilities of(@Nullable ClientCapabilities given) {
    Optional<ClientCapabilities> all = Optional.ofNullable(given);
    Optional<TextDocumentClientCapabilities> text = all.map(ClientCapabilities::getTextDocument);
    Optional<WorkspaceClientCapabilities> workspace = all.map(ClientCapabilities::getWorkspace);
    return new Abilities(
        all.map(ClientCapabilities::getWindow)
            .map(WindowClientCapabilities::getWorkDoneProgress)
            .orElse(false),
        text.map(TextDocumentClientCapabilities::getCodeLens).isPresent(),
        workspace
            .map(WorkspaceClientCapabilities::getCodeLens)
            .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
            .orElse(false),
        text.map(TextDocumentClientCapabilities::getInlayHint).isPresent(),
        workspace
            .map(WorkspaceClientCapabilities::getInlayHint)
            .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
            .orElse(false));
  }
}
