package org.pathmark.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.sql.PostgresProvider;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.Graph;
import org.pathmark.harness.cli.Main;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.EngineEvents;
import org.pathmark.harness.internal.engines.LoadableGraph;
import org.pathmark.harness.internal.engines.Patience;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.traffic.results.Ending;
import org.pathmark.harness.internal.traffic.results.EngineResult;
import org.pathmark.harness.internal.traffic.results.Row;
import org.pathmark.harness.internal.traffic.results.TrafficFolder;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Styles;

/**
 * Sets the rate of {@code traffic} against pgbench's. They take turns on one PostgreSQL, with the
 * same prepared text, the same starts and 8 clients. Only {@code traffic} checks the answers.
 *
 * <p>Arguments: the path of pgbench, the seconds of a turn, and the number of turns.
 */
public final class PgbenchStudy {
  private static final int CLIENTS = 8;
  private static final int TREES = 1000;

  /** With so many nodes in each tree, a query takes about 0.3 ms. */
  private static final int TREE_NODES = 150;

  private static final String QUERY = "(?x, ?y) <- (?x, top.child*, ?y)";

  private final Path folder;
  private final String pgbench;
  private final int seconds;
  private String port = "";

  private PgbenchStudy(Path folder, String pgbench, int seconds) {
    this.folder = folder;
    this.pgbench = pgbench;
    this.seconds = seconds;
  }

  /** Prints a line for each turn. */
  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("pathmark-pgbench");
    try {
      new PgbenchStudy(folder, args[0], Integer.parseInt(args[1])).run(Integer.parseInt(args[2]));
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private void run(int turns) throws Exception {
    Graph graph = writeInput();
    // The server's password is the adapter's secret, so both drivers are let in without one.
    Path access = Files.writeString(folder.resolve("hba"), "host all all 127.0.0.1/32 trust\n");
    Map<String, String> settings = Map.of("hba_file", access.toString(), "port", "reported");
    var spec = new EngineSpec("postgres", "postgres", null, null, null, List.of(), null, settings);
    var configured =
        new ConfiguredEngine(
            spec, new PostgresProvider(), EngineSettings.DEFAULT_MEMORY, Styles.BEST);
    EngineEvents events =
        new EngineEvents() {
          @Override
          public void started(EngineInfo info, boolean canRestart) {
            port = info.settings().getOrDefault("port", "");
          }
        };
    var loadable = new LoadableGraph(graph, TREES * (TREE_NODES + 1L));
    try (Supervisor supervisor =
            new Supervisor(null, Patience.DEFAULT, PgbenchStudy::notice, "Stopping.");
        SupervisedEngine server = new SupervisedEngine(configured, loadable, supervisor, events)) {
      server.open();
      for (int turn = 0; turn < turns; turn++) {
        EngineResult ours = traffic(folder.resolve("turn-" + turn));
        Row all = ours.stages().get(0).reads().all();
        String text = ours.texts().get(0).text();
        double theirs = pgbench(text, CLIENTS, seconds);
        System.out.printf(
            Locale.ROOT,
            "traffic %.0f right a second (%d of %d right), pgbench %.0f: %.1f%%; alone, a query takes %.2f ms%n",
            all.perSecond(),
            all.count(Ending.RIGHT),
            all.sent(),
            theirs,
            100 * all.perSecond() / theirs,
            1000 / pgbench(text, 1, 1));
      }
    }
  }

  /** The starts are the nodes from 0 up, so that pgbench can draw them too. */
  private Graph writeInput() throws IOException {
    StringBuilder edges = new StringBuilder();
    for (int tree = 0; tree < TREES; tree++) {
      edges.append("s" + tree + " next s" + (tree + 1) % TREES + "\n");
    }
    for (int tree = 0; tree < TREES; tree++) {
      String prefix = "t" + tree + "-";
      edges.append("s" + tree + " top " + prefix + "0\n");
      for (int node = 1; node < TREE_NODES; node++) {
        edges.append(prefix + (node - 1) / 3 + " child " + prefix + node + "\n");
      }
    }
    Files.writeString(folder.resolve("query.ucrpq"), QUERY);
    Path file = Files.writeString(folder.resolve("graph.txt"), edges);
    Graph graph = GraphFiles.read(file, GraphFiles.Options.NONE, System.err::println);
    if (!IntStream.range(0, TREES).allMatch(id -> graph.nodeName(id).equals("s" + id))) {
      throw new IllegalStateException("the starts have other ids");
    }
    return graph;
  }

  /** It loads its own copy of the graph, as on any user's server, and removes it again. */
  private EngineResult traffic(Path out) throws IOException, InterruptedException {
    output(
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "traffic",
            "--graph=" + folder.resolve("graph.txt"),
            "--queries=" + folder.resolve("query.ucrpq"),
            "--engines=postgres=" + url(),
            "--clients=" + CLIENTS,
            "--duration=" + seconds + "s",
            "--warm-up=10s",
            "--out=" + out));
    return TrafficFolder.read(out).engines().get(0);
  }

  private String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=postgres";
  }

  private double pgbench(String text, int clients, int time) throws Exception {
    String script =
        "\\set start random(0, %d)\n%s;\n"
            .formatted(
                TREES - 1,
                text.strip().replaceFirst(";$", "").replace("?", "CAST(:start AS bigint)"));
    ProcessBuilder command =
        new ProcessBuilder(
            pgbench,
            "--no-vacuum",
            "--protocol=prepared",
            "--client=" + clients,
            "--jobs=" + Math.min(clients, Runtime.getRuntime().availableProcessors()),
            "--time=" + time,
            "--file=" + Files.writeString(folder.resolve("script.sql"), script),
            "--host=127.0.0.1",
            "--port=" + port,
            "--username=postgres",
            "postgres");
    command
        .environment()
        .put("PGOPTIONS", "-c plan_cache_mode=force_generic_plan -c search_path=" + schema());
    String report = output(command);
    Matcher rate = Pattern.compile("tps = ([\\d.]+)").matcher(report);
    if (!rate.find()) {
      throw new IOException(report);
    }
    return Double.parseDouble(rate.group(1));
  }

  private String schema() throws SQLException {
    try (var connection = DriverManager.getConnection(url());
        var statement = connection.createStatement();
        var rows =
            statement.executeQuery("SELECT schemaname FROM pg_tables WHERE tablename = 'edge'")) {
      rows.next();
      return rows.getString(1);
    }
  }

  private static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(output);
    }
    return output;
  }

  private static void notice(String line) {
    System.err.println(line);
  }
}
