package org.tacet.dsl.ui.session;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.fix.Fix;
import org.tacet.dsl.ide.EditorServices;
import org.tacet.dsl.ide.Highlight;
import org.tacet.dsl.ide.Problem;
import org.tacet.dsl.ide.Saving;
import org.tacet.dsl.ide.Symbol;
import org.tacet.engine.report.Report;

/**
 * What the services know of one text. The UI thread reads this, and so never waits for them.
 *
 * @param report the figures of the spec as it stands, once they are known
 */
public record Findings(
    String text,
    boolean isAnalysing,
    List<Highlight> highlights,
    List<Symbol> outline,
    List<Problem> problems,
    List<Fix> fixes,
    List<Saving> savings,
    @Nullable Report report) {
  static final Findings NONE =
      new Findings("", true, List.of(), List.of(), List.of(), List.of(), List.of(), null);

  static Findings of(EditorServices services, Path file, String text) {
    return new Findings(
        text,
        services.isAnalysing(file),
        services.highlights(file),
        services.outline(file),
        services.diagnostics(file),
        services.fixes(file),
        services.savings(file),
        services.report(file).orElse(null));
  }
}
