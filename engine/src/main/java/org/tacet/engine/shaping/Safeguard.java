package org.tacet.engine.shaping;

/**
 * What the placer heeds. The product heeds all; a benchmark leaves one out to see what it is worth.
 */
public enum Safeguard {
  OBSTACLES,
  PULSERS
}
