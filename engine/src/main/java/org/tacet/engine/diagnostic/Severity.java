package org.tacet.engine.diagnostic;

/** How much a diagnostic matters. Only an error stops a run. */
public enum Severity {
  ERROR,
  WARNING,
  NOTE
}
