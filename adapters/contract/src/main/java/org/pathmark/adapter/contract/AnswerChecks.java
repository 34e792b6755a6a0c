package org.pathmark.adapter.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Connection;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Statement;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.reference.Evaluator;

/** Sets what a loaded server says against the evaluator. */
final class AnswerChecks {
  private final Server server;
  private final Engine engine;
  private final Evaluator evaluator;
  private final Dialect dialect;
  private @Nullable Connection connection;

  /** The engine is the same server, through which it is restarted. */
  AnswerChecks(Server server, Engine engine, Graph graph) {
    this.server = server;
    this.engine = engine;
    evaluator = Evaluator.of(graph);
    dialect = server.dialect(LabelStatistics.of(graph));
  }

  Dialect dialect() {
    return dialect;
  }

  Outcome rightAnswer(Query query) {
    return new Outcome.Answer(evaluator.count(query).orElseThrow());
  }

  /** The connection of these checks, which is opened when it is needed. */
  Connection connection() throws EngineException {
    if (connection == null) {
      connection = server.connect();
    }
    return connection;
  }

  /** A test must leave no connection open, since the next may restart the server. */
  void disconnect() {
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }

  /**
   * Checks one text's count or rows, and tells why it was not sent, if so. With less than the
   * contract's patience for a limit, a timeout skips the test.
   */
  Outcome check(Query query, Translation.Text text, Result result, Duration limit)
      throws EngineException {
    RowList rows = new RowList(query);
    Outcome outcome;
    try (Statement statement = connection().prepare(text, result)) {
      outcome = statement.execute(text.parameters(), limit, rows);
    }
    if (outcome instanceof Outcome.Unsupported) {
      return outcome;
    }
    recoverFrom(outcome);
    boolean patient = limit.equals(EngineContract.PATIENCE);
    assumeFalse(outcome instanceof Outcome.Timeout && !patient, "it timed out");
    String what = "%s%n%s%n%s".formatted(Ucrpq.format(query), text.text(), text.parameters());
    assertThat(outcome).as("%s", what).isEqualTo(rightAnswer(query));
    List<String> expected = result == Result.COUNT ? List.of() : RowList.expected(query, evaluator);
    assertThat(rows.sorted()).as("the rows of %s", what).isEqualTo(expected);
    return outcome;
  }

  /** Whether the server has an edge. */
  boolean holds(EdgeChange.Edge edge) throws EngineException {
    Conjunct match =
        new Conjunct(
            new Term.Constant(Long.toString(edge.source())),
            new Step(edge.label(), false),
            new Term.Constant(Long.toString(edge.target())));
    Query query = new Query(List.of(new Rule(List.of(), List.of(match))));
    var text = (Translation.Text) dialect.translate(query, Result.COUNT, Style.PLANNED);
    try (Statement statement = connection().prepare(text, Result.COUNT)) {
      Outcome outcome = statement.execute(text.parameters(), EngineContract.PATIENCE, RowSink.NONE);
      assertThat(outcome).isInstanceOf(Outcome.Answer.class);
      return outcome.equals(new Outcome.Answer(BigInteger.ONE));
    }
  }

  /** Whether the query has few enough answers to be returned in a test. */
  boolean isSmall(Query query) {
    return evaluator.count(query).orElseThrow().compareTo(BigInteger.valueOf(20_000)) <= 0;
  }

  void recoverFrom(Outcome outcome) throws EngineException {
    if (outcome instanceof Outcome.Failure || outcome.equals(new Outcome.Timeout(false))) {
      disconnect();
      engine.restart();
    }
  }
}
