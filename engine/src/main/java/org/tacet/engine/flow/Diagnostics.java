package org.tacet.engine.flow;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.InputException;

/** The diagnostics of one run, in the order in which they arose. */
final class Diagnostics implements Consumer<Diagnostic> {
  private final Set<Diagnostic> found = new LinkedHashSet<>();

  @Override
  public void accept(Diagnostic diagnostic) {
    found.add(diagnostic);
  }

  int errorCount() {
    return (int) found.stream().filter(Diagnostic::isError).count();
  }

  List<Diagnostic> list() {
    return List.copyOf(found);
  }

  void stopOnError() {
    if (errorCount() > 0) {
      throw new InputException(list());
    }
  }

  /**
   * Runs some work. If it stops at an error, the exception carries all that was found before too.
   */
  <T> T collecting(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException stop) {
      stop.diagnostics().forEach(this);
      throw new InputException(list());
    }
  }
}
