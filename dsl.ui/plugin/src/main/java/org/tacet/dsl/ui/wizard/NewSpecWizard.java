package org.tacet.dsl.ui.wizard;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;
import org.eclipse.ui.ide.IDE;
import org.tacet.dsl.generator.FirstSpec;
import org.tacet.dsl.ui.editor.SpecEditor;
import org.tacet.dsl.ui.session.Backend;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.flow.Engine;
import org.tacet.engine.flow.Survey;

/** Writes the spec that {@code tacet init} would, and opens it. */
@SuppressWarnings("NullAway.Init") // Eclipse calls init first.
public final class NewSpecWizard extends Wizard implements INewWizard {
  private IWorkbench workbench;
  private PlacePage place;
  private DesignPage design;

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    this.workbench = workbench;
    place = new PlacePage(selection);
    design = new DesignPage(() -> location(file().getParent()));
    setWindowTitle("New Tacet Spec");
    setNeedsProgressMonitor(true);
  }

  @Override
  public void addPages() {
    addPage(place);
    addPage(design);
  }

  @Override
  public boolean performFinish() {
    IFile file = file();
    FirstSpec spec = design.spec();
    try {
      getContainer().run(true, true, monitor -> write(spec, file, monitor));
      IDE.openEditor(workbench.getActiveWorkbenchWindow().getActivePage(), file, SpecEditor.ID);
      return true;
    } catch (InvocationTargetException | PartInitException e) {
      getContainer().showPage(design);
      design.setErrorMessage(explain(e));
      return false;
    } catch (InterruptedException cancelled) {
      return false;
    }
  }

  private static void write(FirstSpec spec, IFile file, IProgressMonitor monitor)
      throws InvocationTargetException, InterruptedException {
    monitor.beginTask("Finding the clocks and the resets", IProgressMonitor.UNKNOWN);
    Survey survey = Backend.runLong(services -> spec.survey(new Engine()));
    if (monitor.isCanceled()) {
      throw new InterruptedException();
    }
    spec.write(survey, location(file), location(file.getProject()));
    try {
      file.refreshLocal(IResource.DEPTH_ZERO, null);
    } catch (CoreException e) {
      throw new InvocationTargetException(e);
    }
  }

  private static String explain(Exception failure) {
    if (failure.getCause() instanceof InputException wrong) {
      Diagnostic error = wrong.diagnostic();
      return error.place().brief() + ": " + error.message();
    }
    Backend.log(failure);
    return "Internal error: see the Error Log.";
  }

  private IFile file() {
    return ResourcesPlugin.getWorkspace()
        .getRoot()
        .getFile(place.getContainerFullPath().append(place.getFileName()));
  }

  private static Path location(IResource resource) {
    return Path.of(resource.getLocationURI());
  }

  /** Eclipse's page for a new file, without its offer to make a link instead. */
  private static final class PlacePage extends WizardNewFileCreationPage {
    PlacePage(IStructuredSelection selection) {
      super("place", selection);
      setTitle("Tacet Spec");
      setDescription("Choose the spec's folder and name.");
      setFileExtension("tacet");
      setFileName("design.tacet");
    }

    @Override
    protected void createAdvancedControls(Composite parent) {}

    @Override
    protected IStatus validateLinkedResource() {
      return Status.OK_STATUS;
    }
  }
}
