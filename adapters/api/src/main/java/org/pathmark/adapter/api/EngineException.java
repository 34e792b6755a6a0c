package org.pathmark.adapter.api;

/** An engine or the machine failed. The message is one line for the user, without a password. */
public final class EngineException extends Exception {
  private static final long serialVersionUID = 1L;

  /** A failure that the adapter noticed itself. */
  public EngineException(String message) {
    super(message);
  }

  /** A failure that another exception revealed. */
  public EngineException(String message, Throwable cause) {
    super(message, cause);
  }
}
