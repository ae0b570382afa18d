package org.tacet.dsl.ui.editor;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.tacet.dsl.resource.Span;

/** Opens files as text, whether or not they are in the workspace. */
final class Editors {
  private Editors() {}

  static Optional<ITextEditor> open(IWorkbenchPage page, Path file) {
    String name = String.valueOf(file.getFileName());
    IEditorDescriptor usual =
        PlatformUI.getWorkbench()
            .getEditorRegistry()
            .getDefaultEditor(name, Platform.getContentTypeManager().findContentTypeFor(name));
    // An external program could not be taken to the line.
    String id =
        usual != null && usual.isInternal() ? usual.getId() : EditorsUI.DEFAULT_TEXT_EDITOR_ID;
    try {
      return Optional.ofNullable(
          Adapters.adapt(IDE.openEditor(page, file.toUri(), id, true), ITextEditor.class));
    } catch (PartInitException e) {
      ErrorDialog.openError(
          page.getWorkbenchWindow().getShell(), "Tacet", "Cannot open " + file, e.getStatus());
      return Optional.empty();
    }
  }

  static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  /** Goes by line and column, which hold whatever the file's line ends are. */
  static int offset(IDocument document, Span.Point point) throws BadLocationException {
    return document.getLineOffset(point.line()) + point.column();
  }
}
