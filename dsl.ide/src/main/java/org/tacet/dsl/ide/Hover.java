package org.tacet.dsl.ide;

import org.tacet.dsl.resource.Span;

/** What is known about some text. Whatever comes from users' files is escaped. */
public record Hover(Span span, String markdown) {}
