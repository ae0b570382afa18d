package org.tacet.engine.plan;

/** A Boolean condition over nets, by name. */
public sealed interface Condition {
  /** True while a one-bit net is 1. */
  record Net(Located<String> name) implements Condition {}

  /** {@code !operand}. */
  record Not(Condition operand) implements Condition {}

  /** {@code left && right}. */
  record And(Condition left, Condition right) implements Condition {}

  /** {@code left || right}. */
  record Or(Condition left, Condition right) implements Condition {}

  /** {@code left ^ right}. */
  record Xor(Condition left, Condition right) implements Condition {}
}
