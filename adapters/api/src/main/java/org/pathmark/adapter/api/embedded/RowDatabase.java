package org.pathmark.adapter.api.embedded;

import java.math.BigInteger;
import java.util.Map;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.HostedConnection;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.OwnLayout;

/** An {@link EmbeddedDatabase} that prepares texts, takes parameters and returns rows. */
public interface RowDatabase extends EmbeddedDatabase, HostedConnection {
  /**
   * Takes the place of the load and of {@link #index} where there are texts of the user's, and runs
   * their set-up. {@link #edgeCount} is not asked afterwards.
   *
   * @return how many of the graph's edges it held before the set-up
   */
  default long load(OwnLayout layout) throws Exception {
    throw new EngineException("its adapter takes no texts of a user's");
  }

  /** Builds indexes after the load, and tells whether this database has such a step. */
  default boolean index() throws Exception {
    return false;
  }

  /** Whether {@link #cancel} can end a query. If not, its process is killed at the timeout. */
  default boolean canCancel() {
    return true;
  }

  @Override
  default BigInteger count(String query) throws Exception {
    HostedStatement statement = prepare(query, Result.COUNT);
    try {
      return statement.execute(Map.of(), RowSink.NONE);
    } finally {
      statement.close();
    }
  }
}
