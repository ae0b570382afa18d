package org.tacet.dsl.ui.session;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.report.Report;

/**
 * What came of compiling a text.
 *
 * @param report null if an error stopped the run
 */
public record Outcome(
    String text,
    Path folder,
    @Nullable Report report,
    boolean budgetsMet,
    List<Diagnostic> diagnostics) {}
