package org.tacet.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.resource.Span;
import org.tacet.engine.diagnostic.Diagnostic;

/**
 * A diagnostic as one document shows it.
 *
 * @param span in the document; for a fault in another file, the path that leads there
 * @param elsewhere the fault's own place, if that is in another file
 */
public record Problem(Span span, Diagnostic diagnostic, @Nullable Span elsewhere) {
  /** The message, its details and the remedy, a line each. */
  public String text() {
    List<String> lines = new ArrayList<>();
    lines.add((elsewhere == null ? "" : diagnostic.place().brief() + ": ") + diagnostic.message());
    lines.addAll(diagnostic.details());
    lines.add(diagnostic.remedy());
    return String.join("\n", lines);
  }
}
