package org.pathmark.adapter.cypher;

import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.query.Query;

/** The texts for a graph that we loaded into Neo4j. Their constants are parameters. */
record CypherDialect(Names names, LabelStatistics statistics) implements Dialect {
  @Override
  public Translation translate(Query query, Result result, Style style) {
    return new QueryWriter(Patterns.withParameters(names), result).write(query, style, statistics);
  }
}
