package org.pathmark.adapter.sparql;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.rdf4j.common.io.MavenUtil;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.rio.helpers.NTriplesUtil;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.embedded.RowDatabase;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/** An RDF4J repository over an LMDB store, with the edges in its default graph. */
final class Rdf4jDatabase implements RowDatabase {
  static final String INDEXES = "tripleIndexes";

  /** The store's own two, and one that finds the edges of a negated step by their target. */
  private static final String DEFAULT_INDEXES = "spoc,posc,ospc";

  /** The address space for each of the store's files. Growing it in a load is slow. */
  private static final long MAP_BYTES = 1L << 39;

  /** What the variable of a parameter between percent signs starts with. */
  private static final String MARKED = "pathmark_";

  private final String indexes;
  private final Repository repository;
  private RepositoryConnection connection;
  private volatile @Nullable TupleQueryResult running;

  /** The store is made by reflection, so that building Pathmark does not fetch it. */
  Rdf4jDatabase(Setup setup) throws ReflectiveOperationException {
    indexes = setup.options().getOrDefault(INDEXES, DEFAULT_INDEXES);
    Class<?> configuration = Class.forName("org.eclipse.rdf4j.sail.lmdb.config.LmdbStoreConfig");
    Object config = configuration.getConstructor(String.class).newInstance(indexes);
    configuration.getMethod("setTripleDBSize", long.class).invoke(config, MAP_BYTES);
    configuration.getMethod("setValueDBSize", long.class).invoke(config, MAP_BYTES);
    Object store =
        Class.forName("org.eclipse.rdf4j.sail.lmdb.LmdbStore")
            .getConstructor(File.class, configuration)
            .newInstance(setup.store().toFile(), config);
    repository =
        Class.forName("org.eclipse.rdf4j.repository.sail.SailRepository")
            .asSubclass(Repository.class)
            .getConstructor(Class.forName("org.eclipse.rdf4j.sail.Sail"))
            .newInstance(store);
    connection = repository.getConnection();
  }

  /** One transaction without isolation is RDF4J's way to load in bulk. */
  @Override
  public void load(Graph graph) throws IOException {
    ValueFactory values = connection.getValueFactory();
    List<IRI> labels =
        graph.labels().stream().map(EngineNames::labelIri).map(values::createIRI).toList();
    connection.begin(IsolationLevels.NONE);
    graph.forEachEdge(
        (source, label, target) ->
            connection.add(
                values.createIRI(EngineNames.NODE_NAMESPACE + source),
                labels.get(label),
                values.createIRI(EngineNames.NODE_NAMESPACE + target)));
    connection.commit();
  }

  @Override
  public long load(OwnLayout layout) throws IOException, EngineException {
    ValueFactory values = connection.getValueFactory();
    Triples triples = Triples.of(layout);
    connection.begin(IsolationLevels.NONE);
    triples.forEach(
        (subject, predicate, object) ->
            connection.add(
                NTriplesUtil.parseResource(subject, values),
                NTriplesUtil.parseURI(predicate, values),
                NTriplesUtil.parseValue(object, values)));
    connection.commit();
    long edges = triples.edgesAmong(edgeCount());
    layout
        .setUp()
        .run(OwnSparql.dir(layout.setUp()), update -> connection.prepareUpdate(update).execute());
    return edges;
  }

  @Override
  public long edgeCount() {
    return connection.size();
  }

  /** RDF4J parses a prepared query once, and optimizes it for each set of bindings. */
  @Override
  public HostedStatement prepare(String text, Result result) {
    return statement(text, result, false);
  }

  @Override
  public HostedStatement prepareOwn(String text, Result result) {
    return statement(
        TextSyntax.SPARQL.replace(text, Set.of(), name -> "$" + MARKED + name), result, true);
  }

  private HostedStatement statement(String text, Result result, boolean own) {
    Query query = connection.prepareQuery(text);
    return new HostedStatement() {
      @Override
      public BigInteger execute(Map<String, Object> parameters, RowSink rows)
          throws EngineException {
        bind(query, own ? byVariable(text, parameters) : parameters, own);
        RowSink sink = result == Result.COUNT ? RowSink.NONE : rows;
        Solutions solutions = own ? Solutions.ofValues(sink) : new Solutions(sink);
        evaluate(query, solutions);
        return result == Result.COUNT ? solutions.count() : BigInteger.ZERO;
      }

      @Override
      public Optional<String> explain(Map<String, Object> parameters) {
        bind(query, own ? byVariable(text, parameters) : parameters, own);
        return Optional.of(query.explain(Explanation.Level.Optimized).toString());
      }
    };
  }

  /**
   * A parameter that the text writes only between percent signs leaves the variable of its name
   * free.
   */
  private static Map<String, Object> byVariable(String text, Map<String, Object> parameters) {
    Map<String, Object> variables = new HashMap<>();
    parameters.forEach((name, value) -> variables.put(MARKED + name, value));
    TextSyntax.SPARQL
        .parameters(text, parameters.keySet())
        .forEach(use -> variables.put(use.name(), requireNonNull(parameters.get(use.name()))));
    return variables;
  }

  private void bind(Query query, Map<String, Object> parameters, boolean own) {
    ValueFactory values = connection.getValueFactory();
    query.clearBindings();
    parameters.forEach(
        (name, value) ->
            query.setBinding(
                name,
                !own && value instanceof Long id
                    ? values.createIRI(EngineNames.NODE_NAMESPACE + id)
                    : NTriplesUtil.parseValue(OwnSparql.term(value), values)));
  }

  private void evaluate(Query query, Solutions solutions) {
    if (query instanceof BooleanQuery ask) {
      solutions.handleBoolean(ask.evaluate());
      return;
    }
    try (TupleQueryResult result = ((TupleQuery) query).evaluate()) {
      running = result;
      QueryResults.report(result, solutions);
    } finally {
      running = null;
    }
  }

  /** RDF4J's own time limit also closes the result, but it counts whole seconds. */
  @Override
  public void cancel() {
    TupleQueryResult result = running;
    if (result != null) {
      result.close();
    }
  }

  @Override
  public void reconnect() {
    connection.close();
    connection = repository.getConnection();
  }

  @Override
  public EngineInfo describe() {
    return new EngineInfo(
        "RDF4J " + MavenUtil.loadVersion("org.eclipse.rdf4j", "rdf4j-sail-lmdb", "unknown"),
        Map.of("store", "LMDB", INDEXES, indexes));
  }
}
