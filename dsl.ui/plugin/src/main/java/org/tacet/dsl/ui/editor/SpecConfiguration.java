package org.tacet.dsl.ui.editor;

import java.util.Objects;
import org.eclipse.jface.dialogs.DialogSettings;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Plugs the language's services into the text viewer. */
final class SpecConfiguration extends TextSourceViewerConfiguration {
  private static final int INDENT = 2;
  private static final int POPUP_HEIGHT = 200;

  private final SpecEditor editor;
  private final Highlighter highlighter;

  SpecConfiguration(SpecEditor editor, Highlighter highlighter, IPreferenceStore preferences) {
    super(preferences);
    this.editor = editor;
    this.highlighter = highlighter;
  }

  @Override
  public int getTabWidth(ISourceViewer viewer) {
    return INDENT;
  }

  /** The inherited one checks spelling. */
  @Override
  public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
    return null;
  }

  @Override
  public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
    PresentationReconciler reconciler = new PresentationReconciler();
    reconciler.setDamager(highlighter, IDocument.DEFAULT_CONTENT_TYPE);
    reconciler.setRepairer(highlighter, IDocument.DEFAULT_CONTENT_TYPE);
    return reconciler;
  }

  @Override
  public IContentAssistant getContentAssistant(ISourceViewer viewer) {
    ContentAssistant assistant = new ContentAssistant(/* asynchronous= */ true);
    assistant.setContentAssistProcessor(new Completions(editor), IDocument.DEFAULT_CONTENT_TYPE);
    assistant.setInformationControlCreator(getInformationControlCreator(viewer));
    assistant.enableColoredLabels(true);
    assistant.setRestoreCompletionProposalSize(popupSize("completions", 420));
    return assistant;
  }

  @Override
  public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
    QuickFixes assistant = new QuickFixes(editor, viewer);
    assistant.setInformationControlCreator(getInformationControlCreator(viewer));
    assistant.enableColoredLabels(true);
    // The saving ends each title, where a list of the usual width would cut it off.
    assistant.setRestoreCompletionProposalSize(popupSize("fixes", 740));
    return assistant;
  }

  @Override
  public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
    return shell -> new DefaultInformationControl(shell, false);
  }

  @Override
  public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
    return new Hovers(editor);
  }

  @Override
  public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
    return new IHyperlinkDetector[] {new Declarations(editor)};
  }

  private static IDialogSettings popupSize(String name, int firstWidth) {
    IDialogSettings size =
        DialogSettings.getOrCreateSection(
            PlatformUI.getDialogSettingsProvider(
                    Objects.requireNonNull(FrameworkUtil.getBundle(SpecEditor.class)))
                .getDialogSettings(),
            name);
    if (size.get(ContentAssistant.STORE_SIZE_X) == null) {
      size.put(ContentAssistant.STORE_SIZE_X, firstWidth);
      size.put(ContentAssistant.STORE_SIZE_Y, POPUP_HEIGHT);
    }
    return size;
  }
}
