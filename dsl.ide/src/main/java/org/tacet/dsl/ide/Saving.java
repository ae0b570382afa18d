package org.tacet.dsl.ide;

import org.tacet.dsl.resource.Span;

/**
 * What a statement or a whole domain saves, which is negative if it costs power.
 *
 * @param span the statement, or the domain's name
 * @param label the figures, ready to show
 */
public record Saving(Span span, boolean isDomain, int registers, double savingUw, String label) {}
