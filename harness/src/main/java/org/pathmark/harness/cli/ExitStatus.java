package org.pathmark.harness.cli;

/** The exit statuses that scripts rely on. */
final class ExitStatus {
  /** Success. A timeout is a result, not a failure. */
  static final int OK = 0;

  /** A wrong answer or a regression. */
  static final int WRONG = 1;

  /** Bad usage or input. */
  static final int BAD_INPUT = 2;

  /** An engine or the machine failed. */
  static final int FAILED = 3;

  private ExitStatus() {}
}
