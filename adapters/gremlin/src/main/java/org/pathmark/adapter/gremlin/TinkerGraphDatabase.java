package org.pathmark.adapter.gremlin;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolver;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.apache.tinkerpop.gremlin.util.Gremlin;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.embedded.RowDatabase;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.generator.graph.Graph;

/** A TinkerGraph. Its queries go through Gremlin's own grammar, which can run no other code. */
final class TinkerGraphDatabase implements RowDatabase {
  private static final Map<String, String> SETTINGS =
      Map.of("gremlin.tinkergraph.vertexIdManager", "LONG");

  private final TinkerGraph store = TinkerGraph.open(new MapConfiguration(SETTINGS));
  private final Thread caller = Thread.currentThread();

  TinkerGraphDatabase(Setup unused) {}

  /** Its structure API is TinkerGraph's fastest way in. Its file readers go through it too. */
  @Override
  public void load(Graph graph) throws IOException {
    List<String> labels = graph.labels().stream().map(Literals::edgeLabel).toList();
    graph.forEachEdge(
        (source, label, target) -> vertex(source).addEdge(labels.get(label), vertex(target)));
  }

  private Vertex vertex(long id) {
    Vertex known = store.vertex(id);
    return known == null ? store.addVertex(T.id, id) : known;
  }

  @Override
  public long edgeCount() {
    return store.traversal().E().count().next();
  }

  /** A traversal runs only once, so what can be kept is the syntax tree from which it is built. */
  @Override
  public HostedStatement prepare(String text, Result result) {
    var keepsTree =
        new GremlinAntlrToJava() {
          @Override
          public Object visit(ParseTree tree) {
            return tree;
          }
        };
    ParseTree tree = (ParseTree) GremlinQueryParser.parse(text, keepsTree);
    return new HostedStatement() {
      @Override
      public BigInteger execute(Map<String, Object> parameters, RowSink rows) {
        Traversal<?, ?> traversal = build(tree, parameters);
        if (result == Result.COUNT) {
          return BigInteger.valueOf((Long) traversal.next());
        }
        traversal.forEachRemaining(row -> give(row, rows));
        return BigInteger.ZERO;
      }

      @Override
      public Optional<String> explain(Map<String, Object> parameters) {
        return Optional.of(build(tree, parameters).explain().toString());
      }
    };
  }

  private Traversal<?, ?> build(ParseTree tree, Map<String, Object> parameters) {
    var variables = new VariableResolver.DirectVariableResolver(parameters);
    return (Traversal<?, ?>) new GremlinAntlrToJava(store.traversal(), variables).visit(tree);
  }

  /** A row is a map with its columns in order, or else a single value. */
  private static void give(Object row, RowSink rows) {
    for (Object value : row instanceof Map<?, ?> columns ? columns.values() : List.of(row)) {
      if (value instanceof Long id) {
        rows.integer(id);
      } else {
        rows.other(value);
      }
    }
    rows.endRow();
  }

  /** Each step of a traversal checks for an interrupt. */
  @Override
  public void cancel() {
    caller.interrupt();
  }

  @Override
  public EngineInfo describe() {
    return new EngineInfo("TinkerGraph " + Gremlin.version(), SETTINGS);
  }
}
