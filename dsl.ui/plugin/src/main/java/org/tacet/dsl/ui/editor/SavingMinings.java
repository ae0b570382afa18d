package org.tacet.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineEndCodeMining;
import org.tacet.dsl.ide.Saving;
import org.tacet.dsl.ui.session.Backend;
import org.tacet.dsl.ui.session.Findings;

/** Writes what each domain and each gating statement saves at the end of its line. */
final class SavingMinings extends AbstractCodeMiningProvider {
  private final SpecEditor editor;

  SavingMinings(SpecEditor editor) {
    this.editor = editor;
  }

  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    List<ICodeMining> minings = new ArrayList<>();
    try {
      for (Saving saving : editor.currentFindings().map(Findings::savings).orElse(List.of())) {
        int line = saving.span().end().line();
        LineEndCodeMining mining = new LineEndCodeMining(viewer.getDocument(), line, this) {};
        mining.setLabel("  " + saving.label());
        minings.add(mining);
      }
    } catch (BadLocationException e) {
      Backend.log(e);
    }
    return CompletableFuture.completedFuture(minings);
  }
}
