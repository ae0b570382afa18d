package org.tacet.dsl.fix;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.resource.Span;
import org.tacet.engine.diagnostic.Diagnostic;

/**
 * A quick-fix.
 *
 * @param title what it does, with its figure if it has one
 * @param savingUw what it adds to the spec as it stands; 0 for a plain repair
 * @param activity what the figure rests on, as a sentence; empty where that is not known
 * @param edits exactly one, perhaps in an imported file
 * @param scope the text that it is about: a domain, or the diagnostic's place
 * @param mends the diagnostic that it answers, if any
 */
public record Fix(
    String title,
    double savingUw,
    double savingPercent,
    String activity,
    List<Edit> edits,
    Span scope,
    @Nullable Diagnostic mends) {}
