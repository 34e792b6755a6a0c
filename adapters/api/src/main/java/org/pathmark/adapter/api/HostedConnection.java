package org.pathmark.adapter.api;

import org.pathmark.adapter.api.Translator.Result;

/**
 * An engine's end of the connections to a {@link Worker}, in the child JVM. One thread makes all
 * calls but {@link #cancel}, those of the statements too.
 */
public interface HostedConnection {
  /**
   * Parses and plans a text as far as the engine can. It is called in the time of the first
   * execution, and again after one that failed or was cancelled.
   */
  HostedStatement prepare(String text, Result result) throws Exception;

  /** The same for an {@linkplain Translation.Text#own own} text. */
  default HostedStatement prepareOwn(String text, Result result) throws Exception {
    return prepare(text, result);
  }

  /** Asks the running call to end. It is called again and again until that has ended. */
  void cancel() throws Exception;
}
