package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.embedded.EmbeddedDatabase;
import org.pathmark.generator.graph.Graph;

/**
 * A Kuzu database in one file. It is called by reflection, so that building Pathmark does not fetch
 * its 100 MB. Kuzu uses the network only for {@code INSTALL}, which nothing here sends.
 */
final class KuzuDatabase implements EmbeddedDatabase {
  /** The settings that a user may change. None of them changes an answer. */
  static final List<String> OPTIONS =
      List.of(
          "threads",
          "enable_plan_optimizer",
          "enable_semi_mask",
          "enable_zone_map",
          "recursive_pattern_factor",
          "sparse_frontier_threshold");

  private static final String DEPTH = "var_length_extend_max_depth";

  // These two are Kuzu's defaults, which its constructor has no way to ask for.
  private static final long MOST_BYTES = 1L << 43;
  private static final long CHECKPOINT_BYTES = 16L << 20;

  private final Setup setup;
  private final Method query = type("Connection").getMethod("query", String.class);
  private AutoCloseable database;
  private volatile AutoCloseable connection;

  KuzuDatabase(Setup setup) throws Exception {
    this.setup = setup;
    database = openDatabase(setup);
    connection = connect(database);
    configure();
  }

  private static AutoCloseable openDatabase(Setup setup) throws ReflectiveOperationException {
    Class<?> flag = boolean.class;
    return (AutoCloseable)
        type("Database")
            .getConstructor(String.class, long.class, flag, flag, long.class, flag, long.class)
            .newInstance(
                setup.store().toString(),
                setup.memory(),
                /* enableCompression */ true,
                /* readOnly */ false,
                MOST_BYTES,
                /* autoCheckpoint */ true,
                CHECKPOINT_BYTES);
  }

  private static AutoCloseable connect(Object database) throws ReflectiveOperationException {
    return (AutoCloseable)
        type("Connection").getConstructor(type("Database")).newInstance(database);
  }

  private void configure() throws Exception {
    run("CALL " + DEPTH + " = " + KuzuTables.MOST_DEPTH);
    for (Map.Entry<String, String> option : setup.options().entrySet()) {
      if (!option.getValue().matches("\\d+|true|false")) {
        throw new EngineException(
            "the setting %s takes a number, true or false, not '%s'"
                .formatted(option.getKey(), option.getValue()));
      }
      run("CALL " + option.getKey() + " = " + option.getValue());
    }
  }

  /** The files are named relative to the engine's folder, whose own name might need quoting. */
  @Override
  public void load(Graph graph) throws Exception {
    List<String> tables = new KuzuTables(graph.labels()).all();
    writeFiles(graph);
    run("CREATE NODE TABLE Node(id INT64 PRIMARY KEY)");
    copy("Node", Path.of("nodes.csv"));
    run("CREATE REL TABLE " + KuzuTables.EMPTY + "(FROM Node TO Node)");
    for (int label = 0; label < tables.size(); label++) {
      run("CREATE REL TABLE " + tables.get(label) + "(FROM Node TO Node)");
      copy(tables.get(label), edgeFile(label));
    }
    run("CHECKPOINT");
  }

  /** Only nodes that have an edge are written, so every node matches the empty path. */
  private static void writeFiles(Graph graph) throws IOException {
    BitSet nodes = new BitSet();
    List<Writer> files = new ArrayList<>();
    try {
      for (int label = 0; label < graph.labels().size(); label++) {
        files.add(Files.newBufferedWriter(edgeFile(label)));
      }
      graph.forEachEdge(
          (source, label, target) -> {
            nodes.set(Math.toIntExact(source));
            nodes.set(Math.toIntExact(target));
            files.get(label).write(source + "," + target + "\n");
          });
    } finally {
      for (Writer file : files) {
        file.close();
      }
    }
    try (Writer file = Files.newBufferedWriter(Path.of("nodes.csv"))) {
      for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
        file.write(node + "\n");
      }
    }
  }

  private static Path edgeFile(int label) {
    return Path.of("edges-" + label + ".csv");
  }

  private void copy(String table, Path file) throws Exception {
    if (Files.size(file) > 0) {
      run("COPY " + table + " FROM '" + file + "' (header = false, auto_detect = false)");
    }
    Files.delete(file);
  }

  @Override
  public long edgeCount() throws Exception {
    return Long.parseLong(cell("MATCH ()-[]->() RETURN count(*)"));
  }

  /** Kuzu cannot count a union inside a query. It holds the union's rows, and tells how many. */
  @Override
  public BigInteger count(String text) throws Exception {
    try (AutoCloseable result = result(text)) {
      boolean counted = text.endsWith(KuzuTranslator.COUNT);
      return new BigInteger(counted ? firstCell(result) : call(result, "getNumTuples").toString());
    }
  }

  @Override
  public void cancel() throws ReflectiveOperationException {
    call(connection, "interrupt");
  }

  @Override
  public Optional<String> explain(String text) throws Exception {
    return Optional.of(cell("EXPLAIN " + text));
  }

  /** Closing the database empties its buffer pool. */
  @Override
  public void reconnect() throws Exception {
    connection.close();
    database.close();
    database = openDatabase(setup);
    connection = connect(database);
    configure();
  }

  @Override
  public EngineInfo describe() throws Exception {
    Map<String, String> settings = new TreeMap<>();
    settings.put("buffer_pool_size", Long.toString(setup.memory()));
    settings.put(DEPTH, setting(DEPTH));
    for (String name : OPTIONS) {
      settings.put(name, setting(name));
    }
    return new EngineInfo("Kuzu " + cell("CALL db_version() RETURN *"), settings);
  }

  private String setting(String name) throws Exception {
    return cell("CALL current_setting('" + name + "') RETURN *");
  }

  private void run(String statement) throws Exception {
    result(statement).close();
  }

  private String cell(String statement) throws Exception {
    try (AutoCloseable result = result(statement)) {
      return firstCell(result);
    }
  }

  private AutoCloseable result(String statement) throws Exception {
    AutoCloseable result = (AutoCloseable) query.invoke(connection, statement);
    if (!(Boolean) call(result, "isSuccess")) {
      try (result) {
        throw new EngineException(call(result, "getErrorMessage").toString());
      }
    }
    return result;
  }

  private static String firstCell(Object result) throws Exception {
    try (AutoCloseable row = (AutoCloseable) call(result, "getNext")) {
      return row.toString().strip();
    }
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("com.kuzudb." + name);
  }
}
