package org.tacet.dsl.ide;

import java.util.List;
import org.tacet.dsl.resource.Span;

/**
 * An entry of the outline.
 *
 * @param span all of it
 * @param nameSpan the part to select
 */
public record Symbol(
    String name, String detail, Kind kind, Span span, Span nameSpan, List<Symbol> children) {
  /** What the entry stands for. */
  public enum Kind {
    IMPORT,
    TECHNOLOGY,
    DESIGN,
    DOMAIN,
    OBSTACLE,
    STATEMENT
  }
}
