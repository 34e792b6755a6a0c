package org.pathmark.adapter.sql;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads from an executed plan how many buffers PostgreSQL touched, and how many rows it handled.
 */
final class PostgresWork {
  /** The options of the EXPLAIN whose output it reads. */
  static final String OPTIONS = "(ANALYZE, BUFFERS, TIMING OFF, FORMAT JSON)";

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(10_000).build())
          .build();

  /** A step's buffers include those of the steps below it, but its rows do not. */
  private record Step(long buffers, double rows) {}

  private PostgresWork() {}

  static Map<String, Long> of(String plan) throws IOException {
    try (JsonParser json = JSON.createParser(plan)) {
      while (json.nextToken() != JsonToken.START_OBJECT || !"Plan".equals(json.currentName())) {
        if (!json.hasCurrentToken()) {
          throw new IOException("EXPLAIN gave no plan");
        }
      }
      Step top = step(json);
      Map<String, Long> work = new LinkedHashMap<>();
      work.put("buffers", top.buffers());
      work.put("rows", Math.round(top.rows()));
      return work;
    }
  }

  /** Sums the step at which the parser stands, with all below it. */
  private static Step step(JsonParser json) throws IOException {
    long buffers = 0;
    double rowsInALoop = 0;
    double loops = 0;
    double rowsBelow = 0;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String field = json.currentName();
      json.nextToken();
      if (field.equals("Plans")) {
        while (json.nextToken() == JsonToken.START_OBJECT) {
          rowsBelow += step(json).rows();
        }
      } else if (field.equals("Actual Rows") || field.startsWith("Rows Removed by")) {
        rowsInALoop += json.getDoubleValue();
      } else if (field.equals("Actual Loops")) {
        loops = json.getDoubleValue();
      } else if (field.matches("(Shared|Local|Temp) (Hit|Read) Blocks")) {
        // Whether a page was cached is the machine's doing, so hits and reads count alike.
        buffers += json.getLongValue();
      } else {
        json.skipChildren();
      }
    }
    return new Step(buffers, rowsInALoop * loops + rowsBelow);
  }
}
