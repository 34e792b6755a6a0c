package org.pathmark.adapter.spark;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Schema;

/** Spark with executors in processes of their own. A start is slow, so each test checks much. */
@Tag("all-engines")
class ClusterTest {
  private static final String CLUSTER = "local-cluster[2,1,1024]";
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final Schema BIB = Configurations.load("bib", warning -> {}).schema();

  @TempDir Path folder;

  @Test
  void partsAreTheLocalFileAlsoWhenExecutorsAreKilled() throws Exception {
    Path out = folder.resolve("the parts");
    var job =
        new FutureTask<>(
            () ->
                new SparkWriter()
                    .write(
                        BIB,
                        4_000_000,
                        7,
                        Matching.STRETCH,
                        "edges",
                        CLUSTER,
                        out + "",
                        line -> {}));
    new Thread(job).start();
    while (!job.isDone() && !isWriting(out)) {
      Thread.sleep(10);
    }
    List<ProcessHandle> executors = executors();
    executors.forEach(ProcessHandle::destroyForcibly);
    boolean lookedFinished = Files.exists(out.resolve("_SUCCESS")) || !parts(out).isEmpty();
    long edges = job.get(PATIENCE.toMinutes(), MINUTES);

    assertThat(executors).hasSize(2);
    assertThat(lookedFinished).isFalse();
    GeneratedGraph graph = bib(4_000_000);
    Path local = folder.resolve("local.txt");
    new GraphWriter().write(graph, GraphFormat.EDGES, local);
    Path joined = folder.resolve("joined.txt");
    try (OutputStream all = Files.newOutputStream(joined)) {
      join(out, all);
    }
    assertThat(Files.mismatch(joined, local)).isEqualTo(-1);
    assertThat(edges).isEqualTo(graph.plan().edgeCount());
    assertThat(parts(out)).hasSizeGreaterThan(1);
    assertThat(out.resolve("_SUCCESS")).exists();
    assertThat(out.resolve("_temporary")).doesNotExist();
    assertThat(out.resolve("_types.csv")).hasContent(GraphText.typeRanges(graph));
    assertThat(executors()).isEmpty();
  }

  @Test
  void countsAGeneratedGraphOnLoopbackAndRemovesItsParts() throws Exception {
    Path shared = Files.createDirectory(folder.resolve("shared [1]"));
    var settings = settings().url(CLUSTER).options(Map.of(GraphParts.DIRECTORY, shared.toString()));
    GeneratedGraph graph = bib(500);
    List<String> addresses;
    try (Engine engine = new SparkProvider().create(settings.build())) {
      engine.start();
      assertThat(engine.load(graph).edges()).isEqualTo(graph.plan().edgeCount());
      assertThat(shared).isDirectoryRecursivelyContaining("glob:**.parquet");
      assertCounts(engine, graph, "(?x, ?y) <- (?x, authors.authors- + authors.publishedIn, ?y)");
      assertCounts(engine, graph, "(?x, ?y) <- (?x, (publishedIn + heldIn + heldIn-)*, ?y)");
      addresses = listeningAddresses();
    }

    assertThat(shared).isEmptyDirectory();
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "only Linux shows the sockets");
    assertThat(addresses).isNotEmpty().allMatch(address -> address.endsWith("0100007F"));
  }

  @Test
  void writesEveryTextFormatAndOverwritesNothing() throws Exception {
    GeneratedGraph graph = bib(2000);
    try (Driver driver = new Driver(Master.LOCAL, settings().build())) {
      driver.start();
      for (GraphFormat format : GraphFormat.values()) {
        Path out = Files.createDirectory(folder.resolve(format.word()));
        driver.generate(graph, format.word(), GraphParts.location(out.toString()));
        assertThat(joined(out)).isEqualTo(bytes(GraphText.edges(graph, format)));
        if (format.hasNodeFile()) {
          assertThat(joined(out.resolve("_nodes")))
              .isEqualTo(bytes(GraphText.nodes(graph, format)));
        }
      }
      Path packed = folder.resolve("edges.gz");
      driver.generate(graph, "edges", GraphParts.location(packed.toString()));
      assertThat(new GZIPInputStream(new ByteArrayInputStream(joined(packed))))
          .hasBinaryContent(joined(folder.resolve("edges")));

      assertThatThrownBy(
              () -> driver.generate(graph, "csv", GraphParts.location(packed.toString())))
          .hasMessageStartingWith("bad input: ")
          .hasMessageContaining("exists already");
      Files.delete(packed.resolve("_SUCCESS"));
      assertThatThrownBy(() -> driver.call("open", GraphParts.location(packed.toString())))
          .hasMessageContaining("unfinished");
    }
  }

  @Test
  void readsAFolderOfPartsInPlace() throws Exception {
    Path parts = Files.createDirectory(folder.resolve("parts"));
    Files.writeString(parts.resolve("part-00000"), "5000000000 a 7\n7 a 0\n");
    Files.writeString(parts.resolve("part-00001"), "0 a 1\n-1 a 1\n");
    Files.createFile(parts.resolve("_SUCCESS"));
    Graph graph = GraphFiles.read(parts, warning -> {});
    EngineSettings settings = settings().build();
    try (Server server = new SparkProvider().server(settings)) {
      Engine engine = server.asEngine();
      engine.start();

      assertThat(engine.load(graph).edges()).isEqualTo(4);
      assertThat(settings.directory().resolve("edges")).doesNotExist();
      assertCounts(engine, graph, "(?y) <- (5000000000, (a)*, ?y)");
      assertCounts(engine, graph, "(?y) <- (99, a, ?y)");
      assertThat(namesOfRows(server, graph, "(?x) <- (?x, a, 1)"))
          .containsExactlyInAnyOrder("0", "-1");
    }
  }

  private static List<String> namesOfRows(Server server, Graph graph, String text)
      throws Exception {
    Query byId = Ucrpq.parse(text).mapConstants(name -> "" + graph.nodeId(name).orElseThrow());
    var script =
        (Translation.Text)
            server.dialect(LabelStatistics.UNKNOWN).translate(byId, Result.TUPLES, Style.PLANNED);
    List<String> names = new ArrayList<>();
    RowSink rows =
        new RowSink() {
          @Override
          public void integer(long id) {
            names.add(graph.nodeName(id));
          }

          @Override
          public void other(@Nullable Object value) {
            names.add("no node: " + value);
          }

          @Override
          public void endRow() {}
        };
    server.connect().prepare(script, Result.TUPLES).execute(script.parameters(), PATIENCE, rows);
    return names;
  }

  private EngineSettings.Builder settings() throws IOException {
    return EngineSettings.builder("spark", Files.createDirectory(folder.resolve("the engine")));
  }

  private static GeneratedGraph bib(long nodes) {
    return GeneratedGraph.of(BIB, nodes, 7, Matching.STRETCH);
  }

  private static void assertCounts(Engine engine, Graph graph, String text) {
    Query query = Ucrpq.parse(text);
    Query byId = query.mapConstants(name -> "" + graph.nodeId(name).orElse(graph.nodeCount()));
    assertThat(engine.prepare(byId).execute(PATIENCE))
        .as(text)
        .isEqualTo(new Outcome.Answer(Evaluator.of(graph).count(query).orElseThrow()));
  }

  /** Whether a task has begun to write its part. */
  private static boolean isWriting(Path out) {
    String[] tasks = out.resolve("_temporary/0/_temporary").toFile().list();
    return tasks != null && tasks.length > 0;
  }

  private static List<ProcessHandle> executors() {
    // An executor is a child of the driver. Linux may cut its long command line short.
    return ProcessHandle.current()
        .children()
        .flatMap(ProcessHandle::children)
        .filter(process -> process.info().command().orElse("").endsWith("java"))
        .toList();
  }

  /** The local addresses, in the kernel's hexadecimal, at which our descendants listen. */
  private static List<String> listeningAddresses() throws IOException {
    List<String> sockets = new ArrayList<>();
    for (ProcessHandle process : ProcessHandle.current().descendants().toList()) {
      try (Stream<Path> files = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
        for (Path file : files.toList()) {
          sockets.add(target(file));
        }
      } catch (IOException ended) {
        // A process that has ended listens nowhere.
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.strip().split(" +", -1);
        if (fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1].substring(0, fields[1].indexOf(':')));
        }
      }
    }
    return addresses;
  }

  private static String target(Path link) {
    try {
      return Files.readSymbolicLink(link).toString();
    } catch (IOException closed) {
      return "";
    }
  }

  private static List<Path> parts(Path out) throws IOException {
    if (!Files.exists(out)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(out)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("part-"))
          .sorted()
          .toList();
    }
  }

  private static void join(Path out, OutputStream all) throws IOException {
    for (Path part : parts(out)) {
      Files.copy(part, all);
    }
  }

  private static byte[] joined(Path out) throws IOException {
    var all = new ByteArrayOutputStream();
    join(out, all);
    return all.toByteArray();
  }

  private static byte[] bytes(GraphText text) throws IOException {
    var all = new ByteArrayOutputStream();
    new GraphWriter().write(text, all);
    return all.toByteArray();
  }
}
