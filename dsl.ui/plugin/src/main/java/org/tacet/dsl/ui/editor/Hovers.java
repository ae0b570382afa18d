package org.tacet.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.ui.editors.text.EditorsUI;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.Highlight;
import org.tacet.dsl.ide.Problem;

/** Shows the problems at the mouse, and then what the services know of the word there. */
final class Hovers implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
  private final SpecEditor editor;

  Hovers(SpecEditor editor) {
    this.editor = editor;
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return editor.currentFindings().stream()
        .flatMap(findings -> findings.highlights().stream())
        .map(Highlight::span)
        .filter(span -> span.offset() <= offset && offset < span.endOffset())
        .findFirst()
        .map(span -> new Region(span.offset(), span.length()))
        .orElse(new Region(offset, 0));
  }

  @Override
  public @Nullable String getHoverInfo2(ITextViewer viewer, IRegion region) {
    int offset = region.getOffset();
    List<String> parts = new ArrayList<>();
    editor.currentFindings().stream()
        .flatMap(findings -> findings.problems().stream())
        .filter(problem -> problem.span().touches(offset))
        .forEach(problem -> parts.add(describe(problem)));
    editor
        .session()
        .flatMap(session -> session.await((services, file) -> services.hover(file, offset)))
        .flatMap(hover -> hover)
        .ifPresent(hover -> parts.add(Html.ofMarkdown(hover.markdown())));
    return parts.isEmpty() ? null : String.join("<br><br>", parts);
  }

  private static String describe(Problem problem) {
    return "<b>" + problem.diagnostic().code().id() + "</b> " + Html.ofText(problem.text());
  }

  @Deprecated
  @Override
  @SuppressWarnings("InlineMeSuggester") // Eclipse's interface demands the method.
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return getHoverInfo2(viewer, region);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return shell -> new DefaultInformationControl(shell, EditorsUI.getTooltipAffordanceString());
  }
}
