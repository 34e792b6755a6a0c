package org.pathmark.adapter.gremlin;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerGraph;
import org.apache.tinkerpop.gremlin.util.Gremlin;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.embedded.EmbeddedDatabase;
import org.pathmark.generator.graph.Graph;

/** A TinkerGraph. Its queries go through Gremlin's own grammar, which can run no other code. */
final class TinkerGraphDatabase implements EmbeddedDatabase {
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
    return count("g.E().count()").longValueExact();
  }

  @Override
  public BigInteger count(String query) {
    return BigInteger.valueOf((Long) parse(query).next());
  }

  /** Each step of a traversal checks for an interrupt. */
  @Override
  public void cancel() {
    caller.interrupt();
  }

  @Override
  public Optional<String> explain(String query) {
    return Optional.of(parse(query).explain().toString());
  }

  Traversal<?, ?> parse(String query) {
    return (Traversal<?, ?>)
        GremlinQueryParser.parse(query, new GremlinAntlrToJava(store.traversal()));
  }

  @Override
  public EngineInfo describe() {
    return new EngineInfo("TinkerGraph " + Gremlin.version(), SETTINGS);
  }
}
