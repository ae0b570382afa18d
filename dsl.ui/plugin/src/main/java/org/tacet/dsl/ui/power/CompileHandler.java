package org.tacet.dsl.ui.power;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ui.editor.SpecEditor;

/** The Compile command. */
public final class CompileHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    if (HandlerUtil.getActiveEditor(event) instanceof SpecEditor editor) {
      try {
        editor.getSite().getPage().showView(PowerView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
      } catch (PartInitException e) {
        throw new ExecutionException("Cannot show the Power view", e);
      }
      editor.session().ifPresent(session -> new CompileJob(session).schedule());
    }
    return null;
  }
}
