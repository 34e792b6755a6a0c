package org.pathmark.adapter.sparql;

import java.time.Duration;
import java.util.Optional;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;

/** A counting query for a store. */
record Count(EndpointCounter store, String text, Explainer plans) implements PreparedQuery {
  /** Asks a server how it would run a query. */
  @FunctionalInterface
  interface Explainer {
    Optional<String> explain(String query) throws EngineException;
  }

  @Override
  public Outcome execute(Duration timeout) {
    return store.count(text, timeout);
  }

  @Override
  public Optional<String> explain() throws EngineException {
    return plans.explain(text);
  }
}
