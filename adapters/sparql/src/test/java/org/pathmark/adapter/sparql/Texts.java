package org.pathmark.adapter.sparql;

import java.math.BigInteger;
import java.time.Duration;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;

/** Runs a text as it is, on a connection of its own. */
final class Texts {
  static final Duration PATIENCE = Duration.ofMinutes(2);

  private Texts() {}

  static Outcome count(Server server, String text) throws EngineException {
    return run(server, text, Result.COUNT, PATIENCE);
  }

  static Outcome run(Server server, String text, Result result, Duration timeout)
      throws EngineException {
    try (Connection connection = server.connect()) {
      var query = new Translation.Text(text);
      return connection.prepare(query, result).execute(query.parameters(), timeout, RowSink.NONE);
    }
  }

  static Outcome answer(long count) {
    return new Outcome.Answer(BigInteger.valueOf(count));
  }
}
