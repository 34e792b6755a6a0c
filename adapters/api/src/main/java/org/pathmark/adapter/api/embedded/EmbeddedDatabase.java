package org.pathmark.adapter.api.embedded;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.generator.graph.Graph;

/**
 * The calls into an engine's library. They run in a child JVM, which has that library on its class
 * path, and which makes the instance with its constructor that takes a {@link Setup}.
 *
 * <p>The child is killed without warning, so whatever {@link #load} stores in files must be there
 * when it returns. One thread makes all calls but {@link #cancel}. The first line of an exception's
 * message is what the user sees.
 *
 * <p>Such a database can only count. A {@link RowDatabase} also prepares texts and returns rows.
 */
public interface EmbeddedDatabase {
  /**
   * What a database is opened with.
   *
   * @param store the file or folder for its data. It exists only after a restart
   * @param memory the bytes that the engine may use
   * @param options the user's settings, by name
   */
  record Setup(Path store, long memory, Map<String, String> options) {}

  /** Bulk-loads a graph whose node names are their ids. */
  void load(Graph graph) throws Exception;

  /** Asks the engine how many edges it holds. */
  long edgeCount() throws Exception;

  /** Runs a translated query. Once it is cancelled, what it returns or throws is ignored. */
  BigInteger count(String query) throws Exception;

  /** Asks the running {@link #count} to end. It is called again and again until that has ended. */
  void cancel() throws Exception;

  /** The engine's plan for a query, where it shows one without running it. */
  default Optional<String> explain(String query) throws Exception {
    return Optional.empty();
  }

  /** Opens a new connection and clears the caches, where the engine has any. */
  default void reconnect() throws Exception {}

  /** The version and settings, as the library reports them. */
  EngineInfo describe() throws Exception;
}
