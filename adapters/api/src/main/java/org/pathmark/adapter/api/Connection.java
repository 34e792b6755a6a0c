package org.pathmark.adapter.api;

import java.time.Duration;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.graph.EdgeChange;

/**
 * One client's line to a server. One thread uses it and its statements at a time, except that
 * {@link #cancel} and {@link #close} may come from any thread at any moment.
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

  /**
   * Changes edges in one transaction, and waits for its commit. It is called only where the server
   * takes writes, for labels and nodes that were loaded, and leaves each node with an edge.
   *
   * @return an answer, whose count means nothing, once the engine has acknowledged the commit.
   *     After a timeout or a failure, the change may have been made, or may yet be
   */
  default Outcome change(EdgeChange change, Duration timeout) {
    return new Outcome.Unsupported("its adapter takes no writes");
  }

  /** Ends the running execution, if there is one, as if its time had run out. It does not wait. */
  void cancel();

  /** Frees the connection and its statements. It may be called twice, and after a crash. */
  @Override
  void close();
}
