package org.pathmark.adapter.gremlin;

import java.io.IOException;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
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
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.RowSink;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.embedded.RowDatabase;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.graph.Graph;

/** A TinkerGraph. Its queries go through Gremlin's own grammar, which can run no other code. */
final class TinkerGraphDatabase implements RowDatabase {
  private static final Map<String, String> SETTINGS =
      Map.of("gremlin.tinkergraph.vertexIdManager", "LONG");

  private static final String NAME = "name";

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

  @Override
  public long load(OwnLayout layout) throws IOException, EngineException {
    if (layout.graph() != null) {
      load(layout.graph());
      for (NodeTable.Row row : layout.nodes().rows()) {
        Vertex node = vertex(row.id());
        layout
            .nodes()
            .properties(row)
            .forEach((name, value) -> node.property(name, gremlin(value)));
      }
      store.createIndex(NAME, Vertex.class);
    }
    long edges = edgeCount();
    layout
        .setUp()
        .run(
            TextSyntax.GREMLIN.escape(layout.setUp().folder().toString()),
            statement -> {
              if (new GremlinAntlrToJava(store.traversal()).visit(parse(statement))
                      instanceof Traversal<?, ?> traversal
                  && !traversal.asAdmin().isLocked()) {
                traversal.iterate();
              }
            });
    return edges;
  }

  /** Gremlin has one type for all points in time. */
  private static Object gremlin(Object value) {
    Object time = value instanceof LocalDate date ? date.atStartOfDay() : value;
    return time instanceof LocalDateTime local ? local.atOffset(ZoneOffset.UTC) : value;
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
    ParseTree tree = parse(text);
    boolean counts = TextSyntax.GREMLIN.code(text).matches("(?s).*\\.count\\(\\)[\\s;]*");
    return new HostedStatement() {
      @Override
      public BigInteger execute(Map<String, Object> parameters, RowSink rows) {
        Traversal<?, ?> traversal = build(tree, parameters);
        if (result == Result.COUNT) {
          return BigInteger.valueOf((Long) traversal.next());
        }
        if (counts) {
          rows.columns(List.of("count"));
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

  private static ParseTree parse(String text) {
    var keepsTree =
        new GremlinAntlrToJava() {
          @Override
          public Object visit(ParseTree tree) {
            return tree;
          }
        };
    return (ParseTree) GremlinQueryParser.parse(text, keepsTree);
  }

  private Traversal<?, ?> build(ParseTree tree, Map<String, Object> parameters) {
    Map<String, Object> values = new HashMap<>(parameters);
    values.replaceAll((name, value) -> gremlin(value));
    var variables = new VariableResolver.DirectVariableResolver(values);
    if (new GremlinAntlrToJava(store.traversal(), variables).visit(tree)
        instanceof Traversal<?, ?> traversal) {
      return traversal;
    }
    throw new IllegalArgumentException(
        "a text must be a traversal, without a last step such as toList()");
  }

  /** A row is a map with its columns in order, or else a single value. */
  private static void give(Object row, RowSink rows) {
    for (Object value : row instanceof Map<?, ?> columns ? columns.values() : List.of(row)) {
      if (value instanceof Long id) {
        rows.integer(id);
      } else {
        rows.other(plain(value));
      }
    }
    rows.endRow();
  }

  /** A vertex becomes its name, and a path a list. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Iterable<?> items) {
      List<@Nullable Object> list = new ArrayList<>();
      items.forEach(item -> list.add(plain(item)));
      return list;
    }
    return value instanceof Vertex node ? node.property(NAME).orElse(node.id()) : value;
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
