package org.tacet.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.ui.session.Session;

/** The list behind Ctrl+1. It opens when the services have answered, and keeps their order. */
final class QuickFixes extends QuickAssistAssistant implements IQuickAssistProcessor {
  private final SpecEditor editor;
  private final ISourceViewer viewer;
  private List<Proposal> offers = List.of();
  private String offeredFor = "";

  QuickFixes(SpecEditor editor, ISourceViewer viewer) {
    this.editor = editor;
    this.viewer = viewer;
    setQuickAssistProcessor(this);
  }

  @Override
  public @Nullable String showPossibleQuickAssists() {
    editor.session().ifPresent(this::request);
    return null;
  }

  private void request(Session session) {
    Point selection = viewer.getSelectedRange();
    session.ask(
        (services, file) -> {
          boolean moreToCome = services.isAnalysing(file);
          List<Proposal> rows = new ArrayList<>();
          services.fixes(file, selection.x, selection.y).forEach(fix -> rows.add(new Offer(fix)));
          if (moreToCome) {
            rows.add(new Notice());
          }
          return rows;
        },
        rows -> {
          if (viewer.getTextWidget() != null) {
            offers = rows;
            offeredFor = session.text();
            super.showPossibleQuickAssists();
          }
        });
  }

  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    // Eclipse asks again after each key that is typed while the list is open.
    boolean stillHold = offeredFor.equals(viewer.getDocument().get());
    return stillHold ? offers.toArray(ICompletionProposal[]::new) : new ICompletionProposal[0];
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return false;
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return true;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  /** What a fix writes, and what its figure rests on. */
  private static String describe(Fix fix) {
    String written =
        fix.edits().stream().map(edit -> edit.text().strip()).collect(Collectors.joining("\n"));
    String activity = fix.activity().isEmpty() ? "" : "Activity: " + Html.ofText(fix.activity());
    return written.isBlank() ? activity : "<b>" + Html.ofText(written) + "</b><br><br>" + activity;
  }

  private final class Offer extends Proposal {
    private final Fix fix;

    Offer(Fix fix) {
      this.fix = fix;
    }

    @Override
    public StyledString getStyledDisplayString() {
      StyledString title = new StyledString(fix.title());
      int figure = fix.title().lastIndexOf("saves ");
      if (fix.savingUw() > 0 && figure >= 0) {
        title.setStyle(figure, title.length() - figure, StyledString.COUNTER_STYLER);
      }
      return title;
    }

    @Override
    public String getAdditionalProposalInfo() {
      return describe(fix);
    }

    @Override
    public void apply(IDocument document) {
      Edits.apply(editor.getSite().getPage(), fix.edits());
    }
  }

  private static final class Notice extends Proposal {
    @Override
    public StyledString getStyledDisplayString() {
      return new StyledString(
          "The analysis is still running, and may find more", StyledString.QUALIFIER_STYLER);
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
      return null;
    }

    @Override
    public void apply(IDocument document) {}
  }
}
