package org.tacet.dsl.ui.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.texteditor.ITextEditor;

/** An open text editor. Its queries are for the UI thread, and its actions for the driver's. */
record Editor(ITextEditor part) {
  static Editor active() {
    return new Editor((ITextEditor) Ui.page().getActiveEditor());
  }

  IDocument document() {
    return part.getDocumentProvider().getDocument(part.getEditorInput());
  }

  String text() {
    return document().get();
  }

  StyledText widget() {
    return (StyledText) part.getAdapter(Control.class);
  }

  IFile file() {
    return ResourceUtil.getFile(part.getEditorInput());
  }

  /** The file's name, and the line that the cursor is in. */
  String place() {
    ITextSelection selection = (ITextSelection) part.getSelectionProvider().getSelection();
    return part.getEditorInput().getName() + ": " + widget().getLine(selection.getStartLine());
  }

  List<Annotation> annotations() {
    List<Annotation> all = new ArrayList<>();
    part.getDocumentProvider()
        .getAnnotationModel(part.getEditorInput())
        .getAnnotationIterator()
        .forEachRemaining(all::add);
    return all;
  }

  static List<IMarker> markers(IFile file) throws CoreException {
    return List.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO));
  }

  /** Each marker of a severity, as the text under it and its message. */
  private List<String> problems(int severity) throws CoreException {
    List<String> problems = new ArrayList<>();
    for (IMarker marker : markers(file())) {
      int start = marker.getAttribute(IMarker.CHAR_START, 0);
      int end = marker.getAttribute(IMarker.CHAR_END, 0);
      if (marker.getAttribute(IMarker.SEVERITY, -1) == severity) {
        String under = end <= text().length() ? text().substring(start, end) : "";
        problems.add(under + ": " + marker.getAttribute(IMarker.MESSAGE, ""));
      }
    }
    return problems;
  }

  void awaitProblem(int severity, String pattern) {
    Predicate<String> matches = problem -> problem.matches(pattern);
    Ui.await(pattern, () -> problems(severity), all -> all.stream().anyMatch(matches));
  }

  void awaitNoErrors() {
    Ui.await("no errors", () -> problems(IMarker.SEVERITY_ERROR), List::isEmpty);
  }

  void awaitText(String expected) {
    Ui.await(expected, this::text, expected::equals);
  }

  void set(String text) {
    Ui.run(() -> document().set(text));
  }

  void replace(String old, String text) {
    Ui.run(() -> document().replace(find(old), old.length(), text));
  }

  /** Activates the editor, with the cursor at the end of some text. */
  void putCursorAfter(String text) {
    Ui.run(
        () -> {
          Ui.page().activate(part);
          part.selectAndReveal(find(text) + text.length(), 0);
          widget().setFocus();
        });
  }

  int find(String wanted) {
    int offset = text().indexOf(wanted);
    Ui.check(offset >= 0, "no '" + wanted + "' in " + text());
    return offset;
  }
}
