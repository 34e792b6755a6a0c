package org.pathmark.adapter.spark;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Statement;
import org.pathmark.generator.graph.Graph;

/**
 * A connection to part files that know nodes by their names, which are numbers. Its caller sees
 * only ids, in parameters and in rows.
 */
record NamedNodes(Connection spark, Graph graph) implements Connection {
  @Override
  public Statement prepare(Translation.Text text, Result result) throws EngineException {
    Statement statement = spark.prepare(text, result);
    return new Statement() {
      @Override
      public Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows) {
        return statement.execute(names(parameters), timeout, new Ids(rows, graph));
      }

      @Override
      public Optional<String> explain(Map<String, Object> parameters) throws EngineException {
        return statement.explain(names(parameters));
      }

      @Override
      public void close() {
        statement.close();
      }
    };
  }

  private Map<String, Object> names(Map<String, Object> parameters) {
    Map<String, Object> names = new LinkedHashMap<>(parameters);
    names.replaceAll((key, value) -> value instanceof Long id ? (Object) name(id) : value);
    return names;
  }

  /** An id that the graph lacks gets a name that it lacks. */
  private long name(long id) {
    if (id >= 0 && id < graph.nodeCount()) {
      return Long.parseLong(graph.nodeName(id));
    }
    long unused = -1;
    while (graph.nodeId(Long.toString(unused)).isPresent()) {
      unused--;
    }
    return unused;
  }

  @Override
  public void cancel() {
    spark.cancel();
  }

  @Override
  public void close() {
    spark.close();
  }

  private record Ids(RowSink rows, Graph graph) implements RowSink {
    @Override
    public void integer(long name) {
      OptionalLong id = graph.nodeId(Long.toString(name));
      if (id.isPresent()) {
        rows.integer(id.getAsLong());
      } else {
        rows.other(name);
      }
    }

    @Override
    public void other(@Nullable Object value) {
      rows.other(value);
    }

    @Override
    public void endRow() {
      rows.endRow();
    }
  }
}
