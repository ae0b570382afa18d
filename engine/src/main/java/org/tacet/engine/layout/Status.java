package org.tacet.engine.layout;

/** What is known of a component's position. */
public enum Status {
  /** It may be moved. */
  PLACED,
  FIXED,
  /** Fixed, as a part of a cover macro. */
  COVER,
  /** The layout gives none, so the position is an estimate. */
  UNPLACED,
  /** An added instance, which has only the centre that it would like. */
  SUGGESTED,
  /** A filler that has made room. */
  REMOVED
}
