package org.pathmark.adapter.api.server;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** A server with one connection, for programs that drive an {@link Engine} themselves. */
final class CountingEngine implements Engine {
  private final Server server;
  private LabelStatistics statistics = LabelStatistics.UNKNOWN;
  private volatile @Nullable Connection connection;

  CountingEngine(Server server) {
    this.server = server;
  }

  @Override
  public void start() throws EngineException {
    server.start();
  }

  @Override
  public LoadReport load(Graph graph) throws EngineException {
    statistics = LabelStatistics.of(graph);
    LoadReport report = server.load(graph);
    connection = server.connect();
    return report;
  }

  @Override
  public PreparedQuery prepare(Query query) {
    return prepare(query, Style.PLANNED);
  }

  @Override
  public PreparedQuery prepare(Query query, Style style) {
    return server.dialect(statistics).translate(query, Result.COUNT, style).prepare(Counting::new);
  }

  @Override
  public void reconnect() throws EngineException {
    disconnect();
    server.clearCaches();
    connection = server.connect();
  }

  @Override
  public boolean canRestart() {
    return server.canRestart();
  }

  @Override
  public void restart() throws EngineException {
    disconnect();
    server.restart();
    connection = server.connect();
  }

  @Override
  public EngineInfo describe() throws EngineException {
    return server.describe();
  }

  @Override
  public OptionalLong peakMemory() {
    return server.peakMemory();
  }

  @Override
  public void kill() {
    server.kill();
  }

  @Override
  public void close() {
    disconnect();
    server.close();
  }

  private void disconnect() {
    Connection open = connection;
    connection = null;
    if (open != null) {
      open.close();
    }
  }

  /** It outlasts its connection, and so prepares its text anew on each. */
  private final class Counting implements PreparedQuery {
    private final Translation.Text text;
    private @Nullable Connection preparedOn;
    private @Nullable Statement statement;

    Counting(Translation.Text text) {
      this.text = text;
    }

    @Override
    public String text() {
      return text.text();
    }

    @Override
    public List<String> notes() {
      return text.notes();
    }

    @Override
    public Outcome execute(Duration timeout) {
      try {
        return statement().execute(text.parameters(), timeout, RowSink.NONE);
      } catch (EngineException failure) {
        return new Outcome.Failure(String.valueOf(failure.getMessage()));
      }
    }

    @Override
    public Optional<String> explain() throws EngineException {
      return statement().explain(text.parameters());
    }

    private Statement statement() throws EngineException {
      Connection open = connection;
      if (open == null) {
        open = server.connect();
        connection = open;
      }
      if (statement == null || !open.equals(preparedOn)) {
        statement = open.prepare(text, Result.COUNT);
        preparedOn = open;
      }
      return statement;
    }
  }
}
