package org.tacet.dsl.ui.editor;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ListDialog;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.Highlight;
import org.tacet.dsl.ide.Highlight.Kind;
import org.tacet.dsl.resource.Span;

/** Open Declaration, by F3 or by Ctrl and a click. */
final class Declarations implements IHyperlinkDetector {
  private static final Set<Kind> NAMES =
      EnumSet.of(Kind.PATH, Kind.BLOCK_NAME, Kind.NET, Kind.PATTERN);

  private final SpecEditor editor;

  Declarations(SpecEditor editor) {
    this.editor = editor;
  }

  /**
   * Links every name, and looks for its declaration only after the click: this is the UI thread.
   */
  @Override
  public IHyperlink @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion at, boolean many) {
    return editor.currentFindings().stream()
        .flatMap(findings -> findings.highlights().stream())
        .filter(highlight -> NAMES.contains(highlight.kind()))
        .map(Highlight::span)
        .filter(span -> span.touches(at.getOffset()))
        .findFirst()
        .map(span -> new IHyperlink[] {new Link(editor, span)})
        .orElse(null);
  }

  static void open(SpecEditor editor, int offset) {
    editor
        .session()
        .ifPresent(
            session ->
                session.ask(
                    (services, file) -> services.definitions(file, offset),
                    places -> choose(editor, places)));
  }

  private static void choose(SpecEditor editor, List<Span> places) {
    if (places.isEmpty()) {
      editor.say("No declaration is known for this.");
    } else if (places.size() == 1) {
      reveal(editor, places.get(0));
    } else {
      ListDialog dialog = new ListDialog(editor.getSite().getShell());
      dialog.setTitle("Open Declaration");
      dialog.setMessage("The name matches in " + places.size() + " places:");
      dialog.setContentProvider(ArrayContentProvider.getInstance());
      dialog.setLabelProvider(LabelProvider.createTextProvider(place -> brief((Span) place)));
      dialog.setInput(places);
      dialog.setInitialSelections(places.get(0));
      dialog.setHelpAvailable(false);
      if (dialog.open() == Window.OK && dialog.getResult().length > 0) {
        reveal(editor, (Span) dialog.getResult()[0]);
      }
    }
  }

  private static String brief(Span place) {
    return place.file().getFileName() + ":" + (place.start().line() + 1);
  }

  private static void reveal(SpecEditor from, Span place) {
    if (place.file().toString().endsWith(".gz")) {
      from.say("Eclipse cannot show a compressed file: " + brief(place));
      return;
    }
    Editors.open(from.getSite().getPage(), place.file()).ifPresent(to -> select(to, place));
  }

  private static void select(ITextEditor editor, Span place) {
    IDocument document = Editors.document(editor);
    try {
      int start = Editors.offset(document, place.start());
      editor.selectAndReveal(start, Editors.offset(document, place.end()) - start);
    } catch (BadLocationException shorterThanOnDisk) {
      editor.selectAndReveal(document.getLength(), 0);
    }
  }

  private record Link(SpecEditor editor, Span span) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(span.offset(), span.length());
    }

    @Override
    public @Nullable String getTypeLabel() {
      return null;
    }

    @Override
    public String getHyperlinkText() {
      return "Open Declaration";
    }

    @Override
    public void open() {
      Declarations.open(editor, span.offset());
    }
  }
}
