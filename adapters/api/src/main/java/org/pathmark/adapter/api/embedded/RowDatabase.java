package org.pathmark.adapter.api.embedded;

import java.math.BigInteger;
import java.util.Map;
import org.pathmark.adapter.api.HostedConnection;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.RowSink;

/** An {@link EmbeddedDatabase} that prepares texts, takes parameters and returns rows. */
public interface RowDatabase extends EmbeddedDatabase, HostedConnection {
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
