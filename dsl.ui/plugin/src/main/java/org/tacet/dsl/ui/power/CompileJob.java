package org.tacet.dsl.ui.power;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.tacet.dsl.ui.session.AnalysisJob;
import org.tacet.dsl.ui.session.Backend;
import org.tacet.dsl.ui.session.Outcome;
import org.tacet.dsl.ui.session.Session;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.flow.Compilation;

/** Compiles a spec as it stands in the editor, into out/NAME beside it. */
final class CompileJob extends Job {
  private final Session session;
  private final Path folder;

  CompileJob(Session session) {
    super("Compiling " + session.file().getFileName());
    this.session = session;
    String name = String.valueOf(session.file().getFileName()).replaceAll("(?<=.)\\.[^.]*$", "");
    folder = session.file().resolveSibling("out").resolve(name);
    setRule(new Writing(folder));
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    String text = session.text();
    if (!session.flush()) {
      return Status.error("The spec's editor has closed, or does not answer.");
    }
    try {
      Outcome outcome = compile(text, monitor);
      Backend.inUi(() -> session.compiled(outcome));
      Job.createSystem("Refreshing " + folder, this::refreshOutputs).schedule();
      return Status.OK_STATUS;
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    } catch (OutOfMemoryError e) {
      return Status.error("Out of memory. Raise -Xmx in eclipse.ini, or use the command line.");
    }
  }

  private Outcome compile(String text, IProgressMonitor monitor) {
    try {
      Compilation result =
          Backend.runLong(
              services -> services.compile(session.file(), folder, new Reporter(monitor)));
      return new Outcome(text, folder, result.report(), result.budgetsMet(), result.diagnostics());
    } catch (InputException wrong) {
      return new Outcome(text, folder, null, false, wrong.diagnostics());
    }
  }

  private void refreshOutputs(IProgressMonitor monitor) throws CoreException {
    for (IContainer container :
        ResourcesPlugin.getWorkspace().getRoot().findContainersForLocationURI(folder.toUri())) {
      container.refreshLocal(IResource.DEPTH_INFINITE, monitor);
    }
  }

  private static final class Reporter implements Progress {
    private final IProgressMonitor monitor;
    private String shown = "";

    Reporter(IProgressMonitor monitor) {
      this.monitor = monitor;
    }

    @Override
    public void report(String stage, int done, int total) {
      if (monitor.isCanceled()) {
        throw new CancellationException();
      }
      String status = AnalysisJob.describe(stage, done, total);
      if (!status.equals(shown)) {
        shown = status;
        monitor.subTask(status);
      }
    }
  }

  /** Makes two runs into one folder take turns, without locking the workspace. */
  private record Writing(Path folder) implements ISchedulingRule {
    @Override
    public boolean contains(ISchedulingRule rule) {
      return equals(rule);
    }

    @Override
    public boolean isConflicting(ISchedulingRule rule) {
      return equals(rule);
    }
  }
}
