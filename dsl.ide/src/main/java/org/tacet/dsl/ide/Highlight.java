package org.tacet.dsl.ide;

import org.tacet.dsl.resource.Span;

/** What a stretch of text within one line is. A keyword that serves as a name counts as a name. */
public record Highlight(Span span, Kind kind) {
  /** The kinds of text. */
  public enum Kind {
    KEYWORD,
    COMMENT,
    DOCUMENTATION,
    PATH,
    NUMBER,
    UNIT,
    OPERATOR,
    /** The name of a technology, a design, a domain or an obstacle. */
    BLOCK_NAME,
    /** The name of a net, a port, a layer or a scope. */
    NET,
    PATTERN
  }
}
