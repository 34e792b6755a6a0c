package org.pathmark.adapter.api.server;

import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.generator.graph.Graph;

/** An {@link Engine} as a server with one connection, which can only count. */
final class EngineBridge implements Server {
  private final Engine engine;

  /** By identity, since an engine's text is only for show, and two queries may have the same. */
  private final Map<Translation.Text, PreparedQuery> queries =
      Collections.synchronizedMap(new IdentityHashMap<>());

  EngineBridge(Engine engine) {
    this.engine = engine;
  }

  @Override
  public Dialect dialect(LabelStatistics statistics) {
    return (query, result, style) -> {
      if (result != Result.COUNT) {
        return new Translation.Unsupported("its adapter can only count");
      }
      PreparedQuery prepared = engine.prepare(query, style);
      var text = new Translation.Text(prepared.text(), prepared.notes());
      queries.put(text, prepared);
      return text;
    };
  }

  @Override
  public Connection connect() {
    return new Connection() {
      @Override
      public Statement prepare(Translation.Text text, Result result) throws EngineException {
        PreparedQuery query = queries.get(text);
        if (query == null) {
          throw new EngineException("its adapter takes only the texts that it writes itself");
        }
        return new Counting(query);
      }

      /** An engine has no gentler way. */
      @Override
      public void cancel() {
        engine.kill();
      }

      @Override
      public void close() {}
    };
  }

  private record Counting(PreparedQuery query) implements Statement {
    @Override
    public Outcome execute(Map<String, Object> parameters, Duration timeout, RowSink rows) {
      return query.execute(timeout);
    }

    @Override
    public Optional<String> explain(Map<String, Object> parameters) throws EngineException {
      return query.explain();
    }
  }

  @Override
  public int maxConnections() {
    return 1;
  }

  @Override
  public void clearCaches() throws EngineException {
    engine.reconnect();
  }

  @Override
  public Engine asEngine() {
    return engine;
  }

  @Override
  public void start() throws EngineException {
    engine.start();
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    return engine.load(graph);
  }

  @Override
  public boolean canRestart() {
    return engine.canRestart();
  }

  @Override
  public void restart() throws EngineException {
    engine.restart();
  }

  @Override
  public EngineInfo describe() throws EngineException {
    return engine.describe();
  }

  @Override
  public OptionalLong peakMemory() {
    return engine.peakMemory();
  }

  @Override
  public void kill() {
    engine.kill();
  }

  @Override
  public void close() {
    engine.close();
  }
}
