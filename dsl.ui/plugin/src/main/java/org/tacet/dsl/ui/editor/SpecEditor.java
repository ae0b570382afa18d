package org.tacet.dsl.ui.editor;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.EditorServices;
import org.tacet.dsl.ui.session.Findings;
import org.tacet.dsl.ui.session.Session;

/** The editor for specs. */
public final class SpecEditor extends TextEditor {
  public static final String ID = "org.tacet.dsl.ui.editor";

  /** The id of a property that changes with the session, its findings or its outcome. */
  private static final int FINDINGS = 0x7ace7;

  private final Runnable observer = this::showFindings;
  private final Highlighter highlighter = new Highlighter();
  private volatile @Nullable Session session;

  public SpecEditor() {
    setSourceViewerConfiguration(
        new SpecConfiguration(this, highlighter, EditorsUI.getPreferenceStore()));
    setEditorContextMenuId(ID + ".menu");
  }

  /** Empty for a text that is no local file, such as an old revision. */
  public Optional<Session> session() {
    return Optional.ofNullable(session);
  }

  /** The findings, if they are of the text as it is now. */
  Optional<Findings> currentFindings() {
    return session()
        .flatMap(open -> Optional.of(open.findings()).filter(last -> open.isCurrent(last.text())));
  }

  int caret() {
    return getSourceViewer().getSelectedRange().x;
  }

  void say(String message) {
    setStatusLineMessage(message);
  }

  @Override
  protected void handleCursorPositionChanged() {
    super.handleCursorPositionChanged();
    say("");
  }

  @Override
  protected void doSetInput(IEditorInput input) throws CoreException {
    leaveSession();
    super.doSetInput(input);
    URI uri = input instanceof IURIEditorInput located ? located.getURI() : null;
    IDocument document = getDocumentProvider().getDocument(input);
    IAnnotationModel annotations = getDocumentProvider().getAnnotationModel(input);
    if (uri != null && "file".equals(uri.getScheme()) && document != null && annotations != null) {
      Session joined =
          Session.open(
              Path.of(uri).normalize(), document, ResourceUtil.getFile(input), annotations);
      joined.observe(observer);
      session = joined;
    }
    showFindings();
  }

  private void leaveSession() {
    if (session != null) {
      session.ignore(observer);
      session.close();
      session = null;
    }
  }

  private void showFindings() {
    ISourceViewer viewer = getSourceViewer();
    if (viewer != null) {
      currentFindings().ifPresent(findings -> highlighter.show(findings.highlights(), viewer));
      ((ISourceViewerExtension5) viewer).updateCodeMinings();
    }
    firePropertyChange(FINDINGS);
  }

  @Override
  public void createPartControl(Composite parent) {
    super.createPartControl(parent);
    showFindings();
  }

  @Override
  protected void installCodeMiningProviders() {
    ((ISourceViewerExtension5) getSourceViewer())
        .setCodeMiningProviders(new ICodeMiningProvider[] {new SavingMinings(this)});
  }

  @Override
  protected void initializeKeyBindingScopes() {
    setKeyBindingScopes(new String[] {"org.tacet.dsl.ui.editing"});
  }

  @Override
  protected boolean isTabsToSpacesConversionEnabled() {
    return true;
  }

  @Override
  protected void createActions() {
    super.createActions();
    addCommand("format", this::format);
    addCommand("openDeclaration", () -> Declarations.open(this, caret()));
    addCommand("analyse", () -> session().ifPresent(Session::analyseAgain));
  }

  private void addCommand(String name, Runnable work) {
    Action action =
        new Action() {
          @Override
          public void run() {
            work.run();
          }
        };
    action.setActionDefinitionId("org.tacet.dsl.ui." + name);
    setAction(name, action);
  }

  private void format() {
    if (session != null) {
      session.ask(
          EditorServices::format,
          edits -> {
            if (edits.isEmpty()) {
              say("The spec is formatted already, or has a syntax error.");
            }
            Edits.apply(this, edits);
          });
    }
  }

  @Override
  public <T> T getAdapter(Class<T> type) {
    return type == IContentOutlinePage.class
        ? type.cast(new OutlinePage(this))
        : super.getAdapter(type);
  }

  @Override
  public void dispose() {
    leaveSession();
    super.dispose();
  }
}
