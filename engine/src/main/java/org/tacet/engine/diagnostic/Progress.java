package org.tacet.engine.diagnostic;

/**
 * Follows a long run. It may cancel the run by throwing {@link
 * java.util.concurrent.CancellationException}.
 */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /**
   * Says that {@code done} of a stage's {@code total} steps are over. Called often, on the caller's
   * thread.
   */
  void report(String stage, int done, int total);
}
