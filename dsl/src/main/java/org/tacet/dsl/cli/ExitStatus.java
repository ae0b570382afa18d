package org.tacet.dsl.cli;

/** The exit statuses. */
final class ExitStatus {
  static final int DONE = 0;
  static final int WRONG_INPUT = 1;
  static final int WRONG_USAGE = 2;
  static final int BUDGET_MISSED = 3;
  static final int TACET_FAILED = 4;

  private ExitStatus() {}
}
