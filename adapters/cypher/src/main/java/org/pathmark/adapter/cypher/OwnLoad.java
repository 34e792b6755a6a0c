package org.pathmark.adapter.cypher;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.TextSyntax;

/** Adds to a loaded graph what a user's own texts are to see. */
final class OwnLoad {
  /** The constraint that indexes the names. */
  static final String NAMES = "Node_name";

  /** The report of a load without a graph. */
  static final LoadReport NO_GRAPH =
      new LoadReport(0, Duration.ZERO, Duration.ZERO, OptionalLong.empty());

  private static final int BATCH_NODES = 10_000;
  private static final Duration STEP_LIMIT = Duration.ofDays(1);

  private OwnLoad() {}

  /**
   * Sets the nodes' properties and runs the set-up.
   *
   * @param dir what stands for the set-up's folder
   * @param before the report so far, to which the time is added
   */
  static LoadReport finish(Database database, OwnLayout layout, String dir, LoadReport before)
      throws EngineException {
    long start = System.nanoTime();
    Bolt bolt = database.bolt();
    if (layout.graph() != null) {
      setProperties(bolt, layout.nodes());
    }
    layout
        .setUp()
        .run(TextSyntax.CYPHER.escape(dir), statement -> bolt.run(statement, Map.of(), STEP_LIMIT));
    long loaded = System.nanoTime();
    if (!layout.isEmpty()) {
      database.runUnlessRefused("CALL db.awaitIndexes(1800)");
      // Otherwise the statistics of the indexes would be sampled while queries are timed.
      database.runUnlessRefused("CALL db.prepareForReplanning(1800)");
    }
    return new LoadReport(
        before.edges(),
        before.load().plusNanos(loaded - start),
        before.index().plusNanos(System.nanoTime() - loaded),
        OptionalLong.empty());
  }

  private static void setProperties(Bolt bolt, NodeTable nodes) throws EngineException {
    List<List<Object>> batch = new ArrayList<>();
    for (Iterator<NodeTable.Row> rows = nodes.rows().iterator(); rows.hasNext(); ) {
      NodeTable.Row row = rows.next();
      batch.add(List.of(row.id(), nodes.properties(row)));
      if (batch.size() == BATCH_NODES || !rows.hasNext()) {
        bolt.run(
            "UNWIND $rows AS row MATCH (n:Node {id: row[0]}) SET n += row[1]",
            Map.of("rows", batch));
        batch.clear();
      }
    }
    bolt.run("CREATE CONSTRAINT " + NAMES + " FOR (n:Node) REQUIRE n.name IS UNIQUE");
  }
}
