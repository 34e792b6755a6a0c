package org.pathmark.adapter.spark;

import java.io.IOException;
import java.util.Optional;
import java.util.StringJoiner;
import javax.tools.ToolProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.GraphScript;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/** Spark SQL, on {@code local[*]} or on the master that is given as its URL. */
public final class SparkProvider implements ServerProvider {
  @Override
  public String name() {
    return "spark";
  }

  @Override
  public String language() {
    return "sql";
  }

  @Override
  public Optional<String> unavailableReason() {
    return ToolProvider.getSystemJavaCompiler() == null
        ? Optional.of("this Java has no compiler for Spark's job; run Pathmark on a JDK")
        : Optional.empty();
  }

  @Override
  public boolean acceptsUrl(String url) {
    return Master.isKnown(url);
  }

  @Override
  public boolean mayCacheResults() {
    return false;
  }

  @Override
  public Optional<GraphScript> graphScript(Graph graph) throws IOException {
    StringJoiner rows = new StringJoiner(",\n");
    graph.forEachEdge(
        (source, label, target) ->
            rows.add(
                "  (%s, %s, %s)"
                    .formatted(
                        graph.nodeName(source),
                        Script.literal(graph.labels().get(label)),
                        graph.nodeName(target))));
    // VALUES needs a row, even where the graph has no edge.
    String values = rows.length() == 0 ? "  (0, '', 0)" : rows.toString();
    return Optional.of(
        new GraphScript(
            "load.sql",
            "CREATE TEMPORARY VIEW edge AS\n"
                + "SELECT bigint(source) AS source, label, bigint(target) AS target FROM VALUES\n"
                + values
                + "\n  AS edges(source, label, target)"
                + (rows.length() == 0 ? " LIMIT 0;\n" : ";\n")));
  }

  @Override
  public Server server(EngineSettings settings) {
    Master master = settings.url().map(Master::new).orElse(Master.LOCAL);
    var options = settings.options();
    for (String key : options.keySet()) {
      if (!key.startsWith("spark.")
          && !key.equals(GraphParts.DIRECTORY)
          && !key.equals(GraphParts.PARTS)) {
        throw new InputException(
            "%s: a setting starts with 'spark.', or is %s or %s, not %s"
                .formatted(settings.name(), GraphParts.DIRECTORY, GraphParts.PARTS, key));
      }
    }
    if (!settings.version().orElse(Driver.VERSION).matches("4\\.\\d+\\.\\d+")) {
      throw new InputException(
          settings.name() + ": a version of Spark 4 is needed, such as " + Driver.VERSION);
    }
    return new SparkServer(master, settings);
  }
}
