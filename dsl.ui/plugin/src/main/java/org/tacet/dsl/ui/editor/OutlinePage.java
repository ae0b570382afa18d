package org.tacet.dsl.ui.editor;

import java.util.List;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider.IStyledLabelProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.ide.Symbol;
import org.tacet.dsl.ui.session.Findings;

/** The spec's blocks and statements, in the Outline view. */
final class OutlinePage extends ContentOutlinePage {
  private final SpecEditor editor;
  private final IPropertyListener follower = (source, property) -> show();

  OutlinePage(SpecEditor editor) {
    this.editor = editor;
  }

  @Override
  protected int getTreeStyle() {
    return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    getTreeViewer().setContentProvider(new Branches());
    getTreeViewer().setLabelProvider(new DelegatingStyledCellLabelProvider(new Labels()));
    getTreeViewer().setAutoExpandLevel(TreeViewer.ALL_LEVELS);
    editor.addPropertyListener(follower);
    show();
  }

  private void show() {
    TreeViewer tree = getTreeViewer();
    editor
        .currentFindings()
        .map(Findings::outline)
        .filter(outline -> !outline.equals(tree.getInput()))
        .ifPresent(
            outline -> {
              // A selection that was restored would move the cursor while the user types.
              tree.setSelection(StructuredSelection.EMPTY);
              tree.setInput(outline);
            });
  }

  @Override
  public void selectionChanged(SelectionChangedEvent event) {
    super.selectionChanged(event);
    if (event.getStructuredSelection().getFirstElement() instanceof Symbol symbol) {
      editor.selectAndReveal(symbol.nameSpan().offset(), symbol.nameSpan().length());
    }
  }

  @Override
  public void dispose() {
    editor.removePropertyListener(follower);
    super.dispose();
  }

  private static final class Branches implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object outline) {
      return ((List<?>) outline).toArray();
    }

    @Override
    public Object[] getChildren(Object symbol) {
      return ((Symbol) symbol).children().toArray();
    }

    @Override
    public boolean hasChildren(Object symbol) {
      return !((Symbol) symbol).children().isEmpty();
    }

    @Override
    public @Nullable Object getParent(Object symbol) {
      return null;
    }
  }

  private static final class Labels extends LabelProvider implements IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object element) {
      Symbol symbol = (Symbol) element;
      return new StyledString(symbol.name())
          .append("  " + symbol.detail(), StyledString.QUALIFIER_STYLER);
    }
  }
}
