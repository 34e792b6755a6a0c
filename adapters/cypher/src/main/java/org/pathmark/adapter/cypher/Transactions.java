package org.pathmark.adapter.cypher;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.pathmark.adapter.api.EngineException;

/** Ends our own transactions on a server, and no one else's. */
final class Transactions {
  private static final String LIST =
      "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData.pathmark STARTS WITH $tag"
          + " RETURN transactionId";
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Duration POLL = Duration.ofMillis(50);

  private Transactions() {}

  /**
   * Terminates the transactions whose tags start with this one, and tells whether the server lists
   * none any more.
   *
   * @param arrived whether all that was sent has reached the server, before which an empty list
   *     proves nothing
   */
  static boolean end(Bolt.Address address, String tag, BooleanSupplier arrived) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try (Bolt bolt = new Bolt(address, "watching " + tag)) {
      do {
        boolean complete = arrived.getAsBoolean();
        List<String> ids =
            bolt.run(LIST, Map.of("tag", tag), PATIENCE).stream()
                .map(row -> row.get(0).asString())
                .toList();
        if (!ids.isEmpty()) {
          bolt.run("TERMINATE TRANSACTIONS $ids", Map.of("ids", ids), PATIENCE);
        } else if (complete) {
          return true;
        }
        LockSupport.parkNanos(POLL.toNanos());
      } while (System.nanoTime() - deadline < 0);
      return false;
    } catch (EngineException e) {
      return false;
    }
  }
}
