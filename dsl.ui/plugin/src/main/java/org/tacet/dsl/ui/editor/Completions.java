package org.tacet.dsl.ui.editor;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Point;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.Completion;
import org.tacet.dsl.resource.Span;
import org.tacet.dsl.ui.session.Backend;

/** Offers the services' completions. Eclipse asks from a background thread. */
final class Completions implements IContentAssistProcessor {
  private final SpecEditor editor;

  Completions(SpecEditor editor) {
    this.editor = editor;
  }

  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return editor
        .session()
        .flatMap(session -> session.await((services, file) -> services.complete(file, offset)))
        .orElse(List.of())
        .stream()
        .map(completion -> new Offer(completion, offset))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }

  /** A completion that stays on the list while what is typed still leads to it. */
  private static final class Offer extends Proposal implements ICompletionProposalExtension2 {
    private final Completion completion;
    private final Span span;
    private final int askedAt;

    Offer(Completion completion, int askedAt) {
      this.completion = completion;
      this.askedAt = askedAt;
      span = completion.edit().span();
    }

    @Override
    public StyledString getStyledDisplayString() {
      String label = completion.label();
      String detail = completion.detail();
      // A statement's detail is its syntax, which starts with the label.
      String rest =
          (detail + " ").startsWith(label + " ") ? detail.substring(label.length()) : "  " + detail;
      return new StyledString(label).append(rest, StyledString.QUALIFIER_STYLER);
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
      String markdown = completion.documentation();
      return markdown.isEmpty() ? null : Html.ofMarkdown(markdown);
    }

    @Override
    public boolean validate(IDocument document, int caret, @Nullable DocumentEvent event) {
      if (caret == askedAt) {
        return true;
      }
      try {
        String typed = document.get(span.offset(), caret - span.offset());
        return startsWith(completion.edit().text(), typed) || startsWith(completion.label(), typed);
      } catch (BadLocationException beforeTheWord) {
        return false;
      }
    }

    private static boolean startsWith(String text, String typed) {
      return text.regionMatches(/* ignoreCase= */ true, 0, typed, 0, typed.length());
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int caret) {
      replace(viewer.getDocument(), span.length() + caret - askedAt);
    }

    @Override
    public void apply(IDocument document) {
      replace(document, span.length());
    }

    private void replace(IDocument document, int length) {
      try {
        document.replace(span.offset(), length, completion.edit().text());
      } catch (BadLocationException e) {
        Backend.log(e);
      }
    }

    @Override
    public Point getSelection(IDocument document) {
      return new Point(span.offset() + completion.edit().text().length(), 0);
    }

    @Override
    public void selected(ITextViewer viewer, boolean smartToggle) {}

    @Override
    public void unselected(ITextViewer viewer) {}
  }
}
