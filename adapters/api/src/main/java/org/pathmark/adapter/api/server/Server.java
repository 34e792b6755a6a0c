package org.pathmark.adapter.api.server;

import java.util.OptionalLong;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.generator.graph.Graph;

/**
 * A process, or an address, that holds one graph.
 *
 * <p>The call order is {@link #start}, {@link #load} once, then any of the others, then {@link
 * #close}. Another graph gets another server. One thread calls at a time, except that {@link
 * #connect}, {@link #kill} and {@link #close} may come from any thread at any moment.
 *
 * <p>A server knows nodes by id alone. Labels keep their names.
 */
public interface Server extends AutoCloseable {
  /**
   * A server from any provider. That of a plain {@link EngineProvider} has one connection, which
   * can only count.
   */
  static Server of(EngineProvider provider, EngineSettings settings) {
    return provider instanceof ServerProvider servers
        ? servers.server(settings)
        : new EngineBridge(provider.create(settings));
  }

  /** Fetches what is missing and starts the engine on loopback, or reaches the user's server. */
  void start() throws EngineException;

  /** Bulk-loads the graph and builds the indexes. */
  LoadReport load(Graph graph) throws EngineException;

  /**
   * Takes the place of {@link #load(Graph)} where there are texts of the user's, if the provider
   * {@linkplain ServerProvider#takesTexts takes them}. The dialect's texts must still work, as they
   * are or {@linkplain Dialect#byName by name}.
   *
   * @return a report of the graph's edges alone, whose times include the set-up
   */
  default LoadReport load(OwnLayout layout) throws EngineException {
    throw new EngineException("its adapter takes no texts of a user's");
  }

  /** The dialect for the loaded graph, which these statistics describe. */
  Dialect dialect(LabelStatistics statistics);

  /** Opens a connection. It leaves the other connections as they are. */
  Connection connect() throws EngineException;

  /** How many connections may execute at one time. More may be open. */
  default int maxConnections() {
    return Integer.MAX_VALUE;
  }

  /** Whether one connection can {@linkplain Connection#change change edges} while others read. */
  default boolean takesWrites() {
    return false;
  }

  /** What the engine's manual promises a query that runs beside such a change. */
  default Isolation isolation() {
    return Isolation.UNKNOWN;
  }

  /** Clears the caches that the engine lets a client clear. No connection is open meanwhile. */
  default void clearCaches() throws EngineException {}

  /**
   * Draws anew whatever was left to chance in the load, such as a sample for statistics, so that no
   * two rounds share one stroke of luck. No connection is open meanwhile.
   */
  default void redraw() throws EngineException {}

  /** Whether {@link #restart} starts a new process. It does not on a user's server. */
  boolean canRestart();

  /**
   * Ends the engine's process, alive or not, and starts another with the same graph. Without a
   * process of its own, it ends what its lost connections left running, and fails unless the server
   * answers. The caller has closed all connections.
   */
  void restart() throws EngineException;

  /** The version and settings, as the running engine reports them. */
  EngineInfo describe() throws EngineException;

  /** The highest resident memory of the engine's processes so far, in bytes, where known. */
  OptionalLong peakMemory();

  /** Makes every running call fail at once, by killing the process or dropping the connections. */
  void kill();

  /** Ends what it started and removes what it put on a user's server. It may be called twice. */
  @Override
  void close();

  /** This server with one connection that counts. Starting or closing either does so for both. */
  default Engine asEngine() {
    return new CountingEngine(this);
  }
}
