package org.pathmark.adapter.api.server;

import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;

/**
 * One client's line to a {@link Server}. One thread uses it and its statements at a time, except
 * that {@link #cancel} and {@link #close} may come from any thread at any moment.
 */
public interface Connection extends AutoCloseable {
  /**
   * Readies a text for many executions, so that the engine parses and plans it once where it can.
   * Work that may take long is left to the first execution, which has a deadline. A cold run times
   * this call and that execution together.
   *
   * @param result whether the text counts its answers or returns them
   */
  Statement prepare(Translation.Text text, Result result) throws EngineException;

  /** Ends the running execution, if there is one, as if its time had run out. It does not wait. */
  void cancel();

  /** Frees the connection and its statements. It may be called twice, and after a crash. */
  @Override
  void close();
}
