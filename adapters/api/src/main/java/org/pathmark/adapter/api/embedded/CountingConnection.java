package org.pathmark.adapter.api.embedded;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.HostedConnection;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.RowSink;

/** Runs the statements of an {@link EmbeddedDatabase} that is no {@link RowDatabase}. */
record CountingConnection(EmbeddedDatabase database) implements HostedConnection {
  @Override
  public HostedStatement prepare(String text, Result result) {
    return new HostedStatement() {
      @Override
      public BigInteger execute(Map<String, Object> parameters, RowSink rows) throws Exception {
        if (result != Result.COUNT || !parameters.isEmpty()) {
          throw new EngineException("its adapter can only count, and takes no parameters");
        }
        return database.count(text);
      }

      @Override
      public Optional<String> explain(Map<String, Object> parameters) throws Exception {
        return database.explain(text);
      }
    };
  }

  @Override
  public void cancel() throws Exception {
    database.cancel();
  }
}
