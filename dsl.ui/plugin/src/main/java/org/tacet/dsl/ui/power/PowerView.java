package org.tacet.dsl.ui.power;

import java.nio.file.Path;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.generator.Comparison;
import org.tacet.dsl.ui.editor.SpecEditor;

/** Power before and after, for the spec that was edited last: estimated, or as compiled. */
@SuppressWarnings("NullAway.Init") // createPartControl makes the widgets.
public final class PowerView extends ViewPart {
  static final String ID = "org.tacet.dsl.ui.power";

  private static final int BAR_COLUMN = 4;
  private static final int BAR_MARGIN = 4;
  private static final Color BEFORE = new Color(0xa8, 0xae, 0xb4);
  private static final Color AFTER = new Color(0x2b, 0x8f, 0xb3);

  private final IPropertyListener follower = (source, property) -> show();
  private final IPartListener2 switcher = new Switcher();
  private @Nullable SpecEditor editor;
  private Summary summary = Summary.NO_SPEC;
  private Label status;
  private Link reportLink;
  private Table table;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(parent);
    status = new Label(parent, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(status);
    reportLink = new Link(parent, SWT.NONE);
    reportLink.setText("<a>Open report.html</a>");
    reportLink.addListener(SWT.Selection, event -> openReport());
    GridDataFactory.fillDefaults().applyTo(reportLink);

    table = new Table(parent, SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(table);
    addColumn("", SWT.LEFT, 140);
    addColumn("Before", SWT.RIGHT, 100);
    addColumn("After", SWT.RIGHT, 100);
    addColumn("Change", SWT.RIGHT, 100);
    addColumn("Before (grey) and after", SWT.LEFT, 200);
    table.addListener(SWT.PaintItem, this::paintBars);

    getSite().getPage().addPartListener(switcher);
    follow(getSite().getPage().getActiveEditor() instanceof SpecEditor spec ? spec : null);
    fill();
  }

  private void addColumn(String title, int alignment, int width) {
    TableColumn column = new TableColumn(table, alignment);
    column.setText(title);
    column.setWidth(width);
  }

  private void follow(@Nullable SpecEditor next) {
    if (editor != null) {
      editor.removePropertyListener(follower);
    }
    editor = next;
    if (next != null) {
      next.addPropertyListener(follower);
    }
    show();
  }

  private void show() {
    Summary fresh =
        editor == null
            ? Summary.NO_SPEC
            : editor.session().map(Summary::of).orElse(Summary.NO_SPEC);
    if (!fresh.equals(summary) && !table.isDisposed()) {
      summary = fresh;
      fill();
    }
  }

  private void fill() {
    status.setText(LegacyActionTools.escapeMnemonics(String.join("\n", summary.lines())));
    reportLink.setVisible(summary.page() != null);
    table.removeAll();
    for (Comparison row : summary.rows()) {
      String label = (row.isPart() ? "    " : "") + row.label();
      new TableItem(table, SWT.NONE)
          .setText(new String[] {label, row.before(), row.after(), row.change()});
    }
    table.getParent().layout();
  }

  private void paintBars(Event cell) {
    int index = table.indexOf((TableItem) cell.item);
    if (cell.index != BAR_COLUMN || index >= summary.powerRows().size()) {
      return;
    }
    Comparison total = summary.powerRows().get(0);
    Comparison row = summary.powerRows().get(index);
    double scale =
        (table.getColumn(BAR_COLUMN).getWidth() - 4 * BAR_MARGIN)
            / Math.max(total.beforeValue(), total.afterValue());
    int x = cell.x + BAR_MARGIN;
    int height = cell.height / 2 - BAR_MARGIN;
    int middle = cell.y + cell.height / 2;
    cell.gc.setBackground(BEFORE);
    cell.gc.fillRectangle(x, middle - height, (int) Math.ceil(row.beforeValue() * scale), height);
    cell.gc.setBackground(AFTER);
    cell.gc.fillRectangle(x, middle, (int) Math.ceil(row.afterValue() * scale), height);
  }

  private void openReport() {
    Path page = summary.page();
    if (page != null && !Program.launch(page.toString())) {
      getViewSite().getActionBars().getStatusLineManager().setMessage("No program opens " + page);
    }
  }

  @Override
  public void setFocus() {
    table.setFocus();
  }

  @Override
  public void dispose() {
    getSite().getPage().removePartListener(switcher);
    if (editor != null) {
      editor.removePropertyListener(follower);
    }
    super.dispose();
  }

  private final class Switcher implements IPartListener2 {
    @Override
    public void partActivated(IWorkbenchPartReference part) {
      if (part.getPart(false) instanceof SpecEditor spec) {
        follow(spec);
      }
    }

    @Override
    public void partBroughtToTop(IWorkbenchPartReference part) {
      partActivated(part);
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
      if (editor != null && editor.equals(part.getPart(false))) {
        follow(null);
      }
    }
  }
}
