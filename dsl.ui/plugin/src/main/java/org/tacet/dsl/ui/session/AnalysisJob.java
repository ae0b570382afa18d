package org.tacet.dsl.ui.session;

import java.nio.file.Path;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/** Stands for the services' background analysis in the Progress view, where it can be cancelled. */
public final class AnalysisJob extends Job {
  private static final long POLL_MS = 100;

  private final Path file;
  private volatile @Nullable String status;

  AnalysisJob(Path file) {
    super("Analysing " + file.getFileName());
    this.file = file;
  }

  /** A stage and how far it has got, for a progress monitor. */
  public static String describe(String stage, int done, int total) {
    return total > 1 ? stage + " (" + 100L * done / total + " %)" : stage;
  }

  void progressed(String stage, int done, int total) {
    boolean isNew = status == null;
    status = describe(stage, done, total);
    if (isNew) {
      schedule();
    }
  }

  void end() {
    status = null;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    try {
      for (String now = status; now != null; now = status) {
        if (monitor.isCanceled()) {
          Backend.send(services -> services.cancel(file));
          return Status.CANCEL_STATUS;
        }
        monitor.subTask(now);
        Thread.sleep(POLL_MS);
      }
      return Status.OK_STATUS;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Status.CANCEL_STATUS;
    }
  }
}
