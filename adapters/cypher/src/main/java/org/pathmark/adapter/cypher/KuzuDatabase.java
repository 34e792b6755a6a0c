package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.embedded.LabelFiles;
import org.pathmark.adapter.api.embedded.RowDatabase;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.graph.Graph;

/**
 * A Kuzu database in one file. Kuzu uses the network only for {@code INSTALL}, which nothing here
 * sends.
 */
final class KuzuDatabase implements RowDatabase {
  /** The settings that a user may change. None of them changes an answer. */
  static final List<String> OPTIONS =
      List.of(
          "threads",
          "enable_plan_optimizer",
          "enable_semi_mask",
          "enable_zone_map",
          "recursive_pattern_factor",
          "sparse_frontier_threshold");

  /**
   * A transaction with a COPY ends with a checkpoint of all tables. One for each label would take a
   * time that grows with the square of their number, so small files share one up to this size.
   */
  private static final long TRANSACTION_BYTES = 8 << 20;

  /** With twice as many tables, a single commit takes minutes. */
  private static final int MOST_LABELS = 5000;

  private final Setup setup;
  private volatile KuzuConnection kuzu;
  private List<String> names = List.of();

  KuzuDatabase(Setup setup) throws Exception {
    this.setup = setup;
    kuzu = open(setup);
  }

  private static KuzuConnection open(Setup setup) throws Exception {
    KuzuConnection kuzu = new KuzuConnection(setup.store().toString(), setup.memory());
    kuzu.run(KuzuTables.RAISE_DEPTH);
    for (Map.Entry<String, String> option : setup.options().entrySet()) {
      if (!option.getValue().matches("\\d+|true|false")) {
        throw new EngineException(
            "the setting %s takes a number, true or false, not '%s'"
                .formatted(option.getKey(), option.getValue()));
      }
      kuzu.run("CALL " + option.getKey() + " = " + option.getValue());
    }
    return kuzu;
  }

  /** The files are named relative to the engine's folder, whose own name might need quoting. */
  @Override
  public void load(Graph graph) throws Exception {
    load(graph, null);
  }

  @Override
  public long load(OwnLayout layout) throws Exception {
    if (layout.graph() != null) {
      load(layout.graph(), layout.nodes());
    }
    long edges = edgeCount();
    layout.setUp().run(TextSyntax.CYPHER.escape(layout.setUp().folder().toString()), kuzu::run);
    kuzu.run("CHECKPOINT");
    return edges;
  }

  private void load(Graph graph, @Nullable NodeTable nodes) throws Exception {
    if (graph.labels().size() > MOST_LABELS) {
      throw new EngineException(
          "Kuzu needs a table for each label, and Pathmark loads at most %s; this graph has %s"
              .formatted(MOST_LABELS, graph.labels().size()));
    }
    KuzuTables tables = new KuzuTables(graph.labels());
    kuzu.run("BEGIN TRANSACTION");
    for (String statement : tables.schema(nodes == null ? List.of() : nodes.columns())) {
      kuzu.run(statement);
    }
    kuzu.run("COMMIT");
    if (nodes == null) {
      copy("Node", writeNodes(graph), "");
    } else {
      Path file = Path.of("nodes.csv");
      try (Writer out = Files.newBufferedWriter(file)) {
        nodes.writeCsv(out);
      }
      // Only a single reader can follow a line break within a field.
      copy("Node", file, ", parallel = false");
    }
    names = tables.all();
    long bytes = 0;
    kuzu.run("BEGIN TRANSACTION");
    for (Map.Entry<Integer, Path> edges : LabelFiles.write(graph, Path.of("")).entrySet()) {
      if (bytes >= TRANSACTION_BYTES) {
        kuzu.run("COMMIT");
        kuzu.run("BEGIN TRANSACTION");
        bytes = 0;
      }
      bytes += Files.size(edges.getValue());
      copy(names.get(edges.getKey()), edges.getValue(), "");
    }
    kuzu.run("COMMIT");
    kuzu.run("CHECKPOINT");
  }

  /** Only nodes that have an edge are written, so every node matches the empty path. */
  private static Path writeNodes(Graph graph) throws IOException {
    BitSet nodes = new BitSet();
    graph.forEachEdge(
        (source, label, target) -> {
          nodes.set(Math.toIntExact(source));
          nodes.set(Math.toIntExact(target));
        });
    Path file = Path.of("nodes.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
        out.write(node + "\n");
      }
    }
    return file;
  }

  private void copy(String table, Path file, String options) throws Exception {
    if (Files.size(file) > 0) {
      kuzu.run(
          "COPY "
              + table
              + " FROM '"
              + file
              + "' (header = false, auto_detect = false"
              + options
              + ")");
    }
    Files.delete(file);
  }

  /** It asks table by table, so that no one query has to be planned for all of them. */
  @Override
  public long edgeCount() throws Exception {
    long edges = 0;
    for (String table : names) {
      edges += Long.parseLong(kuzu.ask("MATCH ()-[:" + table + "]->() RETURN count(*)"));
    }
    return edges;
  }

  @Override
  public HostedStatement prepare(String text, Result result) throws Exception {
    return kuzu.prepare(text, result);
  }

  @Override
  public void cancel() throws ReflectiveOperationException {
    kuzu.interrupt();
  }

  /** Closing the database empties its buffer pool. */
  @Override
  public void reconnect() throws Exception {
    kuzu.close();
    kuzu = open(setup);
  }

  @Override
  public EngineInfo describe() throws Exception {
    Map<String, String> settings = new TreeMap<>();
    settings.put("buffer_pool_size", Long.toString(setup.memory()));
    settings.put(KuzuTables.DEPTH, setting(KuzuTables.DEPTH));
    for (String name : OPTIONS) {
      settings.put(name, setting(name));
    }
    return new EngineInfo("Kuzu " + kuzu.ask("CALL db_version() RETURN *"), settings);
  }

  private String setting(String name) throws Exception {
    return kuzu.ask("CALL current_setting('" + name + "') RETURN *");
  }
}
