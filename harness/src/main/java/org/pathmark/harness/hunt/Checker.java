package org.pathmark.harness.hunt;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.run.UntimedEngine;

/** An engine and the evaluator, which hold the same graph. */
final class Checker {
  private final UntimedEngine engine;
  private final Duration timeout;
  private Evaluator evaluator = Evaluator.of(Edge.graphOf(List.of()));
  private int loads;

  Checker(UntimedEngine engine, Duration timeout) {
    this.engine = engine;
    this.timeout = timeout;
  }

  /** A checker for another engine of the same kind and settings, which holds no graph yet. */
  Checker copy() {
    return new Checker(engine.copy(), timeout);
  }

  UntimedEngine engine() {
    return engine;
  }

  /** How often an engine was started and loaded. */
  int loads() {
    return loads;
  }

  /** Puts distinct edges into a new engine. */
  void load(List<Edge> edges) throws EngineException, IOException {
    load(Edge.graphOf(edges), edges.size());
  }

  void load(Graph graph, long edges) throws EngineException, IOException {
    evaluator = Evaluator.of(graph);
    loads++;
    engine.load(graph, edges);
  }

  /** The right count, unless the evaluator gives up. */
  Optional<BigInteger> expected(Query query) {
    return evaluator.count(query);
  }

  Check check(Query query, String form, BigInteger expected) throws EngineException, IOException {
    return new Check(form, expected, engine.ask(query, form, expected, timeout));
  }

  /** The check of a query, if it fails in the same form and with the same status as another. */
  Optional<Check> failsLike(Check failure, Query query) throws EngineException, IOException {
    Optional<BigInteger> expected = expected(query);
    if (expected.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(check(query, failure.form(), expected.get()))
        .filter(check -> check.status() == failure.status());
  }
}
