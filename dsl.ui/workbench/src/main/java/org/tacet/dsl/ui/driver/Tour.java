package org.tacet.dsl.ui.driver;

import static org.tacet.dsl.ui.driver.Ui.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.ide.IDE;

/** A designer's first hour with the UART. */
final class Tour {
  static final String EDITOR = "org.tacet.dsl.ui.editor";
  static final String BARE_SPEC =
      """
      import "../tech/demo45.tacet"

      /** A UART with no clock gates yet. */
      design uart uses demo45 {
        netlist "uart.v"
        activity "uart.vcd.gz" scope "tb.dut"
      }

      domain core {
        clock clk
        period 5 ns
        reset rst_n active low
      }
      """;

  private final IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("chip");
  private final IFile spec = project.getFile("uart/bare.tacet");
  private final List<IStatus> loggedErrors = new CopyOnWriteArrayList<>();
  private final PowerSteps power = new PowerSteps();

  Tour() {
    Platform.addLogListener(
        (status, plugin) -> {
          if (status.matches(IStatus.ERROR)) {
            loggedErrors.add(status);
          }
        });
  }

  void take(Step step) throws Exception {
    Ui.Action action =
        switch (step) {
          case OPEN_BARE_SPEC -> this::openBareSpec;
          case HIGHLIGHTING -> editing()::highlighting;
          case OUTLINE -> editing()::outline;
          case SAVING_ARRIVES_UNASKED -> () -> power.savingArrives(editor());
          case ERROR_MARKER_AND_REPAIR -> editing()::errorAndRepair;
          case HALF_TYPED_SPECS -> editing()::halfTypedSpecs;
          case COMPLETION -> editing()::completion;
          case HOVER -> editing()::hover;
          case OPEN_DECLARATION -> editing()::openDeclaration;
          case FORMAT -> editing()::format;
          case RANKED_FIXES -> () -> power.applyBestFix(editor());
          case CANCEL_COMPILE -> () -> power.cancelCompile(editor());
          case COMPILE_KEEPS_PROMISE -> () -> power.compile(editor());
          case FAILED_COMPILE -> () -> power.failToCompile(editor());
          case SPEC_OUTSIDE_WORKSPACE -> EditingSteps::specOutsideWorkspace;
          case WIZARD -> () -> WizardSteps.writeFirstSpec(project.getFolder("uart"));
          case RENAMED_SPEC -> this::renameSpec;
          case CLOSING_CLEARS_MARKERS -> this::closeEditors;
          case NOTHING_IN_ERROR_LOG ->
              () -> check(loggedErrors.isEmpty(), "logged " + loggedErrors);
        };
    action.run();
  }

  private Editor editor() {
    return Ui.get(
        () -> {
          IDE.openEditor(Ui.page(), spec);
          return Editor.active();
        });
  }

  private EditingSteps editing() {
    return new EditingSteps(editor());
  }

  private void openBareSpec() throws Exception {
    project.create(null);
    project.open(null);
    Path examples = Path.of(System.getProperty("tacet.examples"));
    Path folder = project.getLocation().toPath();
    for (String name :
        List.of(
            "tech/demo45.tacet",
            "tech/demo45.lib",
            "tech/demo45.lef",
            "uart/uart.v",
            "uart/uart.vcd.gz")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.copy(examples.resolve(name), folder.resolve(name));
    }
    Files.writeString(spec.getLocation().toPath(), BARE_SPEC);
    project.refreshLocal(IResource.DEPTH_INFINITE, null);
    Ui.run(
        () -> {
          Ui.window().setBounds(Ui.display().getBounds());
          Ui.window().forceActive();
          Ui.page().showView(IPageLayout.ID_OUTLINE);
          Ui.page().showView(IPageLayout.ID_PROBLEM_VIEW);
        });
    String id = editor().part().getSite().getId();
    check(id.equals(EDITOR), "the spec opened in " + id);
  }

  private void renameSpec() throws CoreException {
    Editor editor = Ui.get(Editor::active);
    IFile renamed = project.getFile("uart/renamed.tacet");
    editor.file().move(renamed.getFullPath(), true, null);
    Ui.await("the new name", editor::file, renamed::equals);
    editor.replace("rst_n", "rst_m");
    editor.awaitProblem(IMarker.SEVERITY_ERROR, "rst_m: .*");
  }

  private void closeEditors() {
    Ui.await("a marker", () -> Editor.markers(spec), markers -> !markers.isEmpty());
    Ui.run(() -> Ui.page().closeAllEditors(false));
    Ui.await("no markers", () -> Editor.markers(spec), List::isEmpty);
  }
}
