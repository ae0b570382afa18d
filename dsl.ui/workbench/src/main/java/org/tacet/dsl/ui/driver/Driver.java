package org.tacet.dsl.ui.driver;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;

/** Takes the tour when the workbench has started, writes how each step went, and quits. */
public final class Driver implements IStartup {
  @Override
  public void earlyStartup() {
    new Thread(Driver::drive, "tacet-driver").start();
  }

  private static void drive() {
    try (Writer out = Files.newBufferedWriter(Path.of(System.getProperty("tacet.results")))) {
      takeTour().store(out, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      PlatformUI.getWorkbench().getDisplay().asyncExec(Driver::quit);
    }
  }

  /** Each step starts from what the last one left, so the first failure ends the tour. */
  private static Properties takeTour() {
    Properties outcomes = new Properties();
    Tour tour = new Tour();
    for (Step step : Step.values()) {
      try {
        System.out.println(step);
        tour.take(step);
        outcomes.setProperty(step.name(), Step.PASSED);
      } catch (Exception | AssertionError failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        System.out.println(trace);
        outcomes.setProperty(step.name(), trace.toString());
        Ui.screenshot("failure");
        break;
      }
    }
    return outcomes;
  }

  private static void quit() {
    Ui.page().closeAllEditors(false);
    PlatformUI.getWorkbench().close();
  }
}
