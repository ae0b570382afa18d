package org.tacet.engine.equivalence;

import java.util.List;

/**
 * Something that an optimiser believes of every step, and offers to the {@link SequentialChecker}
 * as a part of its induction. The checker trusts none of them.
 *
 * @param subject the key of a register's bit; empty for {@link Kind#NEVER}
 * @param cube all of these terms hold
 */
public record Claim(Kind kind, List<String> subject, List<Term> cube) {
  /** What is claimed. */
  public enum Kind {
    /** The two netlists may differ in the subject, but only under this cube or another of its. */
    PASSIVE,
    /** Under the cube, a tick would not change the subject in the first netlist. */
    QUIET,
    /** The cube never holds. */
    NEVER
  }

  /** A value of a register's bit, or of an input, by its key in a {@link Machine}. */
  public record Term(List<String> variable, boolean value) {}
}
