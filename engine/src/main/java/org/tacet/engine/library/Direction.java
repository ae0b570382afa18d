package org.tacet.engine.library;

/** Which way a pin or a port faces. */
public enum Direction {
  INPUT,
  OUTPUT,
  /** Both ways, or not known. */
  INOUT,
  /** A supply or a well: kept, and otherwise ignored. */
  POWER
}
