package org.tacet.engine.logic;

/** The answer to "can these be true together?". */
public enum Verdict {
  POSSIBLE,
  IMPOSSIBLE,
  /** The budget ran out. */
  UNDECIDED
}
