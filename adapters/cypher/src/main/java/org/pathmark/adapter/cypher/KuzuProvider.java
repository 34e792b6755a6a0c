package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.embedded.EngineLibrary;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.graph.Graph;

/** Kuzu, in a child JVM. */
public final class KuzuProvider implements ServerProvider {
  private static final EngineLibrary LIBRARY =
      new EngineLibrary(
          KuzuDatabase.class,
          List.of("com.kuzudb:kuzu"),
          "0.11.2",
          EngineLibrary.Storage.NATIVE,
          KuzuDatabase.OPTIONS);

  @Override
  public String name() {
    return "kuzu";
  }

  @Override
  public String language() {
    return CypherTranslator.LANGUAGE;
  }

  @Override
  public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    return LIBRARY.loadFailure(progress);
  }

  @Override
  public Server server(EngineSettings settings) {
    return LIBRARY.server(settings, KuzuDialect::new);
  }

  @Override
  public Optional<GraphScript> graphScript(Graph graph) throws IOException {
    KuzuTables tables = new KuzuTables(graph.labels());
    List<String> names = tables.all();
    Set<Long> nodes = new TreeSet<>();
    List<String> edges = new ArrayList<>();
    graph.forEachEdge(
        (source, label, target) -> {
          nodes.addAll(List.of(source, target));
          edges.add("(n%s)-[:%s]->(n%s)".formatted(source, names.get(label), target));
        });
    List<String> patterns = new ArrayList<>();
    nodes.forEach(id -> patterns.add("(n%s:Node {id: %s})".formatted(id, graph.nodeName(id))));
    patterns.addAll(edges);
    List<String> statements = new ArrayList<>(List.of(KuzuTables.RAISE_DEPTH));
    statements.addAll(tables.schema());
    if (!patterns.isEmpty()) {
      statements.add("CREATE\n  " + String.join(",\n  ", patterns));
    }
    return Optional.of(new GraphScript("load.cypher", String.join(";\n", statements) + ";\n"));
  }
}
