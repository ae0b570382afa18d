package org.tacet.dsl.ide;

import java.nio.file.Path;

/** Hears of background work, on a background thread. It may call the services, but not block. */
public interface AnalysisListener {
  /** A document's diagnostics, fixes, savings or report may have changed. */
  void changed(Path file);

  /** The analysis of a document is running. Called at most a few times a second. */
  default void progressed(Path file, String stage, int done, int total) {}

  /** The analysis has finished, or has been cancelled. */
  default void ended(Path file) {}
}
