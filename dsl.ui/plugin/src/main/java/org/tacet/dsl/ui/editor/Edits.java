package org.tacet.dsl.ui.editor;

import java.util.List;
import java.util.regex.Matcher;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.TextUtilities;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.tacet.dsl.fix.Edit;
import org.tacet.dsl.ui.session.Backend;

/** Makes the services' edits in an editor, as one step of Undo. */
final class Edits {
  private Edits() {}

  /** Opens the file that the edits are in, which may be an imported one. */
  static void apply(IWorkbenchPage page, List<Edit> edits) {
    if (!edits.isEmpty()) {
      Editors.open(page, edits.get(0).span().file()).ifPresent(editor -> apply(editor, edits));
    }
  }

  static void apply(ITextEditor editor, List<Edit> edits) {
    if (edits.isEmpty()
        || editor.getDocumentProvider() == null
        || (editor instanceof ITextEditorExtension2 guarded
            && !guarded.validateEditorInputState())) {
      return;
    }
    IDocument document = Editors.document(editor);
    String lineEnd = Matcher.quoteReplacement(TextUtilities.getDefaultLineDelimiter(document));
    IRewriteTarget undo = editor.getAdapter(IRewriteTarget.class);
    undo.beginCompoundChange();
    try {
      MultiTextEdit all = new MultiTextEdit();
      for (Edit edit : edits) {
        int start = Editors.offset(document, edit.span().start());
        int end = Editors.offset(document, edit.span().end());
        all.addChild(new ReplaceEdit(start, end - start, edit.text().replaceAll("\r?\n", lineEnd)));
      }
      all.apply(document);
    } catch (BadLocationException e) {
      Backend.log(e);
    } finally {
      undo.endCompoundChange();
    }
  }
}
