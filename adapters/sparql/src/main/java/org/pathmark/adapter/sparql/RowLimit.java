package org.pathmark.adapter.sparql;

import java.util.concurrent.atomic.AtomicLong;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.server.RowSink;

/**
 * Finds out whether a server has cut an answer off without saying so. People set such limits to
 * round numbers, so only an answer of a round length is in doubt, and only until the server has
 * sent a longer one.
 */
final class RowLimit {
  private static final int ROUND = 100;

  private final AtomicLong longest = new AtomicLong();

  /** Fails if the server sends no more than this many rows. */
  void requireAbove(long rows, Endpoint at) throws EngineException {
    boolean round = rows >= ROUND && (rows % ROUND == 0 || Long.bitCount(rows) == 1);
    long sent = rows;
    if (round && rows >= longest.get()) {
      var solutions = new Solutions(RowSink.NONE);
      at.read(queryWithRows(rows + 1), solutions);
      sent = solutions.rows();
      if (sent <= rows) {
        throw new EngineException(Endpoint.cutOff(sent));
      }
    }
    longest.accumulateAndGet(sent, Math::max);
  }

  /** It reads no data, but multiplies lists of ten digits. */
  private static String queryWithRows(long rows) {
    StringBuilder query = new StringBuilder("SELECT ?d0 WHERE {");
    for (int place = 0; place < Long.toString(rows).length(); place++) {
      query.append(" VALUES ?d").append(place).append(" { 0 1 2 3 4 5 6 7 8 9 }");
    }
    return query + " } LIMIT " + rows;
  }
}
