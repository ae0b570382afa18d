package org.tacet.dsl.ui.driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;

/** Reaches the workbench's widgets and commands from the driver's thread. */
final class Ui {
  private static final long PATIENCE_S = 90;
  private static final long POLL_MS = 50;
  private static final int POLLS_FOR_FIRST_TRY = 40;
  private static final long PAINT_MS = 1000;

  interface Action {
    void run() throws Exception;
  }

  private Ui() {}

  static Display display() {
    return PlatformUI.getWorkbench().getDisplay();
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static Shell window() {
    return page().getWorkbenchWindow().getShell();
  }

  static <T> T get(Callable<T> query) {
    FutureTask<T> task = new FutureTask<>(query);
    display().asyncExec(task);
    try {
      return task.get(PATIENCE_S, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  static void run(Action action) {
    get(
        () -> {
          action.run();
          return true;
        });
  }

  /** Repeats a query on the UI thread until its answer is as expected. */
  static <T> T await(String expectation, Callable<T> query, Predicate<T> expected) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
    T answer = get(query);
    while (!expected.test(answer)) {
      check(System.nanoTime() < deadline, "waited for " + expectation + ", but saw " + answer);
      pause(POLL_MS);
      answer = get(query);
    }
    return answer;
  }

  /** Repeats an action, too, for those that have no effect until some background work is done. */
  static <T> void retry(
      String expectation, Runnable action, Callable<T> query, Predicate<T> expected) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
    for (int polls = POLLS_FOR_FIRST_TRY; ; polls *= 2) {
      action.run();
      for (int i = 0; i < polls; i++) {
        T answer = get(query);
        if (expected.test(answer)) {
          return;
        }
        check(System.nanoTime() < deadline, "tried for " + expectation + ", but saw " + answer);
        pause(POLL_MS);
      }
    }
  }

  static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }

  static void command(String id) {
    run(
        () ->
            page()
                .getActivePart()
                .getSite()
                .getService(IHandlerService.class)
                .executeCommand(id, null));
  }

  static <T> List<T> widgets(Control root, Class<T> type) {
    return tree(root).filter(Control::isVisible).filter(type::isInstance).map(type::cast).toList();
  }

  /** Those in pop-ups and dialogs. */
  static <T> List<T> floating(Class<T> type) {
    return Arrays.stream(display().getShells())
        .filter(shell -> !shell.equals(window()))
        .flatMap(shell -> widgets(shell, type).stream())
        .toList();
  }

  private static Stream<Control> tree(Control root) {
    Control[] children = root instanceof Composite parent ? parent.getChildren() : new Control[0];
    return Stream.concat(Stream.of(root), Arrays.stream(children).flatMap(Ui::tree));
  }

  static List<String> cells(TableItem row) {
    return IntStream.range(0, row.getParent().getColumnCount()).mapToObj(row::getText).toList();
  }

  /** The rows of the list of completions or fixes, if one is open. */
  static List<String> proposals() {
    return floating(Table.class).stream()
        .flatMap(table -> Arrays.stream(table.getItems()))
        .map(TableItem::getText)
        .toList();
  }

  static void choose(int proposal) {
    run(
        () -> {
          Table list = floating(Table.class).get(0);
          list.setSelection(proposal);
          list.notifyListeners(SWT.DefaultSelection, new Event());
        });
  }

  static void screenshot(String name) {
    pause(PAINT_MS);
    run(
        () -> {
          Path folder = Files.createDirectories(Path.of(System.getProperty("tacet.screenshots")));
          Image image =
              new Image(display(), display().getBounds().width, display().getBounds().height);
          GC screen = new GC(display());
          screen.copyArea(image, 0, 0);
          screen.dispose();
          ImageLoader file = new ImageLoader();
          file.data = new ImageData[] {image.getImageData()};
          file.save(folder.resolve(name + ".png").toString(), SWT.IMAGE_PNG);
          image.dispose();
        });
  }

  static void pause(long milliseconds) {
    try {
      Thread.sleep(milliseconds);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
