package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.embedded.EngineLibrary;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;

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
  public boolean takesTexts() {
    return true;
  }

  @Override
  public Server server(EngineSettings settings) {
    return LIBRARY.server(settings, KuzuDialect::new);
  }

  @Override
  public Optional<GraphScript> graphScript(List<GraphScript.Edge> edges) {
    List<String> labels = edges.stream().map(GraphScript.Edge::label).distinct().toList();
    KuzuTables tables = new KuzuTables(labels);
    List<String> patterns = new ArrayList<>();
    GraphScript.nodesOf(edges).forEach(id -> patterns.add("(n%1$s:Node {id: %1$s})".formatted(id)));
    for (GraphScript.Edge edge : edges) {
      String table = tables.all().get(labels.indexOf(edge.label()));
      patterns.add("(n%s)-[:%s]->(n%s)".formatted(edge.source(), table, edge.target()));
    }
    List<String> statements = new ArrayList<>(List.of(KuzuTables.RAISE_DEPTH));
    statements.addAll(tables.schema());
    if (!patterns.isEmpty()) {
      statements.add("CREATE\n  " + String.join(",\n  ", patterns));
    }
    return Optional.of(new GraphScript("load.cypher", String.join(";\n", statements) + ";\n"));
  }
}
