package org.pathmark.adapter.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.OptionalLong;
import java.util.Properties;
import org.pathmark.adapter.api.EngineException;

/** Where a {@link PostgresServer} keeps its graph. The defaults fit a server that is not ours. */
interface PostgresHost {
  /** Whether Pathmark started the server, and so may restart it. */
  boolean isOwn();

  /** Connects, with these driver properties beside its own. */
  Connection connect(Properties properties) throws SQLException;

  /** Starts the server, after stopping it if it runs. */
  default void start() throws EngineException {}

  default OptionalLong peakMemory() {
    return OptionalLong.empty();
  }

  default void kill() {}

  default void close() {}
}
