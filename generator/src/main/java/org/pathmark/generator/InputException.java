package org.pathmark.generator;

/** Input that cannot be used. The message is written for the user and needs no stack trace. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A fault that belongs to no line of a file, such as a bad flag. */
  public InputException(String message) {
    super(message);
  }

  /** A fault that another exception revealed. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A fault at a line of a file, counted from 1. */
  public static InputException at(String file, long line, String cause) {
    return new InputException(file + ":" + line + ": " + cause);
  }
}
