package org.tacet.dsl.reference;

import java.util.List;

/**
 * What the grammar says about a block or a statement. The prose is Markdown, and a text is empty
 * where the grammar says nothing.
 *
 * @param rule the grammar rule's name, which is also the model class's
 * @param keywords the words that it starts with, as "max gate fanout"
 * @param syntax with capitals for what the user fills in, and brackets around what is optional
 * @param addsUp whether it may be repeated
 * @param ifLeftOut what holds without it
 * @param inner the statements that its braces may hold
 */
public record Statement(
    String rule,
    String keywords,
    String syntax,
    String documentation,
    String example,
    boolean addsUp,
    String ifLeftOut,
    List<Statement> inner) {
  public Statement {
    inner = List.copyOf(inner);
  }

  /** The syntax and the prose, as for a hover. */
  public String markdown() {
    return "```tacet\n"
        + syntax
        + "\n```\n\n"
        + documentation
        + (addsUp ? " May be repeated." : "")
        + (ifLeftOut.isEmpty() ? "" : "\n\nIf left out: " + ifLeftOut)
        + (example.isEmpty() ? "" : "\n\nExample: `" + example + "`");
  }
}
