package org.tacet.dsl.ui.driver;

import static org.tacet.dsl.ui.driver.Tour.BARE_SPEC;
import static org.tacet.dsl.ui.driver.Ui.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditorActionDefinitionIds;
import org.eclipse.ui.views.contentoutline.ContentOutline;

/** The steps that any language's editor has. Each leaves the bare spec as it found it. */
record EditingSteps(Editor editor) {
  void highlighting() {
    Ui.await("a bold keyword", () -> isBold("period"), bold -> bold);
    // A keyword that serves as a name is no keyword.
    editor.replace("clock clk", "clock period");
    Ui.await("a plain name", () -> isColoured("period") && !isBold("period"), plain -> plain);
    editor.set(BARE_SPEC);
  }

  private boolean isBold(String word) {
    StyleRange style = editor.widget().getStyleRangeAtOffset(editor.find(word));
    return style != null && style.fontStyle == SWT.BOLD;
  }

  private boolean isColoured(String word) {
    StyleRange style = editor.widget().getStyleRangeAtOffset(editor.find(word));
    return style != null && style.foreground != null;
  }

  void outline() {
    Ui.await(
        "the outline",
        () -> outlineItems().stream().map(TreeItem::getText).collect(Collectors.joining("|")),
        names -> names.matches(".*demo45.*\\|.*uart.*\\|.*core.*"));
    editor.awaitNoErrors();
    Ui.await(
        "the domain to be selected",
        () -> {
          Event click = new Event();
          TreeItem domain = outlineItems().get(2);
          click.item = domain;
          domain.getParent().setSelection(domain);
          domain.getParent().notifyListeners(SWT.Selection, click);
          return editor.widget().getSelectionText();
        },
        "core"::equals);
  }

  private static List<TreeItem> outlineItems() {
    ContentOutline view = (ContentOutline) Ui.page().findView(IPageLayout.ID_OUTLINE);
    return Ui.widgets(view.getCurrentPage().getControl(), Tree.class).stream()
        .flatMap(tree -> Arrays.stream(tree.getItems()))
        .toList();
  }

  void errorAndRepair() {
    editor.replace("rst_n", "rst_m");
    editor.awaitProblem(IMarker.SEVERITY_ERROR, "rst_m: .*did you mean 'rst_n'.*");
    Ui.screenshot("error");
    // As the Problems view does it.
    Ui.run(
        () -> {
          for (IMarker marker : Editor.markers(editor.file())) {
            if (marker.getAttribute(IMarker.SEVERITY, -1) == IMarker.SEVERITY_ERROR) {
              IDE.getMarkerHelpRegistry().getResolutions(marker)[0].run(marker);
            }
          }
        });
    editor.awaitText(BARE_SPEC);
    editor.awaitNoErrors();
  }

  void halfTypedSpecs() {
    editor.set("");
    for (String character : BARE_SPEC.substring(0, BARE_SPEC.lastIndexOf('}')).split("", -1)) {
      Ui.run(() -> editor.widget().append(character));
    }
    editor.awaitProblem(IMarker.SEVERITY_ERROR, ".*ends inside a block");
    Ui.run(() -> editor.widget().append("}\n"));
    editor.awaitNoErrors();
  }

  void completion() {
    complete("period 5 ns", "per", "period");
    complete("reset rst_n active low", "reset rs", "rst_n");
  }

  private void complete(String statement, String typed, String word) {
    editor.replace(statement, typed);
    editor.putCursorAfter("  " + typed);
    Ui.command(ITextEditorActionDefinitionIds.CONTENT_ASSIST_PROPOSALS);
    Ui.await(word, Ui::proposals, rows -> !rows.isEmpty() && rows.get(0).startsWith(word));
    Ui.screenshot("completion");
    Ui.choose(0);
    String completed = statement.substring(0, statement.indexOf(word) + word.length());
    Ui.await(completed, editor::place, line -> line.strip().endsWith(" " + completed));
    editor.set(BARE_SPEC);
  }

  void hover() {
    hover("period", text -> text.contains("The clock's period"));
    Ui.screenshot("keyword-hover");
    editor.replace("active low", "active low\n  never gate \"sync/*\"");
    hover("sync/*", text -> text.contains("registers") && text.contains("µW"));
    Ui.screenshot("hover");
    // Beside the editor, where it raises no more hovers.
    Ui.run(() -> Ui.display().setCursorLocation(0, Ui.display().getBounds().height - 1));
    editor.set(BARE_SPEC);
  }

  /** Rests the mouse on a word, again and again until the analysis has its figures. */
  private void hover(String word, Predicate<String> expected) {
    editor.putCursorAfter("domain");
    Ui.retry(
        "a hover on " + word,
        () -> {
          pointAt("import");
          Ui.pause(100);
          Ui.run(() -> Ui.window().forceActive());
          pointAt(word);
        },
        () ->
            Ui.floating(StyledText.class).stream()
                .map(StyledText::getText)
                .collect(Collectors.joining()),
        expected);
  }

  private void pointAt(String word) {
    Ui.run(
        () -> {
          Point at = editor.widget().getLocationAtOffset(editor.find(word) + 2);
          Ui.display().setCursorLocation(editor.widget().toDisplay(at.x, at.y + 4));
        });
  }

  void openDeclaration() {
    open("import \"../te", "demo45.tacet: .*");
    open("uses demo", "demo45.tacet: technology demo45 \\{");
    open("reset rst", "uart.v: .*rst_n.*");
    Editor technology = open("uses demo", "demo45.tacet: .*");
    technology.replace("  lef ", "  avoid cells INV_X1\n  lef ");
    open(technology, "cells INV", "demo45.lib: .*cell.*INV_X1.*");
    Ui.run(
        () -> {
          for (var other : Ui.page().getEditorReferences()) {
            if (!editor.part().equals(other.getEditor(true))) {
              Ui.page().closeEditor(other.getEditor(true), false);
            }
          }
        });
  }

  private Editor open(String name, String place) {
    return open(editor, name, place);
  }

  /** Asks again until the design has been read. */
  private static Editor open(Editor from, String name, String place) {
    Ui.retry(
        place,
        () -> {
          from.putCursorAfter(name);
          Ui.command("org.tacet.dsl.ui.openDeclaration");
        },
        () -> Editor.active().place(),
        line -> line.matches(place));
    return Ui.get(Editor::active);
  }

  void format() {
    String untidy = BARE_SPEC.replace("  clock clk", "clock    clk").replace("  net", "     net");
    editor.set(untidy);
    editor.putCursorAfter("domain");
    Ui.command("org.tacet.dsl.ui.format");
    editor.awaitText(BARE_SPEC);
    Ui.command(IWorkbenchCommandConstants.EDIT_UNDO);
    editor.awaitText(untidy);
    editor.set(BARE_SPEC);
  }

  static void specOutsideWorkspace() throws IOException {
    Path file = Path.of(System.getProperty("tacet.results")).resolveSibling("loose spec.tacet");
    Files.writeString(file, "domain core {\r\n  period 5\r\n}\r\n");
    Ui.run(() -> IDE.openEditorOnFileStore(Ui.page(), EFS.getStore(file.toUri())));
    Editor loose = Ui.get(Editor::active);
    Ui.await(
        "an error",
        () -> loose.annotations().stream().map(Annotation::getType).toList(),
        types -> types.contains("org.eclipse.ui.workbench.texteditor.error"));
    loose.putCursorAfter("period 5");
    Ui.command(ITextEditorActionDefinitionIds.QUICK_ASSIST);
    Ui.await("a unit", Ui::proposals, rows -> !rows.isEmpty());
    Ui.choose(0);
    String text = Ui.get(loose::text);
    check(text.matches("(?s).*\r\n  period 5 \\w+\r\n.*"), "the fix gave " + text);
  }
}
