package org.pathmark.adapter.api.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.HostedStatement;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.Statement;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;

class EngineLibraryTest {
  private static final EngineLibrary LIBRARY =
      new EngineLibrary(
          Tally.class,
          List.of("example:tally"),
          "1.0",
          EngineLibrary.Storage.HEAP,
          List.of("colour"));
  private static final Duration MOMENT = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @TempDir Path folder;

  /** Counts all edges, unless the query names a way to misbehave. */
  static final class Tally implements EmbeddedDatabase {
    private final Setup setup;
    private final Thread caller = Thread.currentThread();
    private long edges;

    Tally(Setup setup) {
      this.setup = setup;
    }

    @Override
    public void load(Graph graph) throws IOException {
      graph.forEachEdge((source, label, target) -> edges++);
    }

    @Override
    public long edgeCount() {
      return edges;
    }

    @Override
    public BigInteger count(String query) throws InterruptedException {
      while (query.equals("partial") && !caller.isInterrupted()) {
        Thread.onSpinWait();
      }
      switch (query) {
        case "refused" -> throw new IllegalArgumentException("no such syntax\nat line 1");
        case "overflow" -> throw new StackOverflowError();
        case "partial" -> {}
        default -> Thread.sleep(1);
      }
      return BigInteger.valueOf(edges);
    }

    @Override
    public void cancel() {
      caller.interrupt();
    }

    @Override
    public EngineInfo describe() {
      return new EngineInfo("Tally 1", setup.options());
    }
  }

  /** A query's text is its first label. */
  private static final class FirstLabel implements Translator {
    @Override
    public String language() {
      return "labels";
    }

    @Override
    public String extension() {
      return "txt";
    }

    @Override
    public String translate(Query query, Result result) {
      return query.rules().get(0).body().get(0).path().labels().get(0);
    }
  }

  private static Engine create(EngineSettings.Builder settings) {
    return LIBRARY.create(settings.build(), graph -> new FirstLabel());
  }

  private static Outcome ask(Engine engine, String text, Duration limit) {
    return engine.prepare(Ucrpq.parse("() <- (?x, " + text + ", ?y)")).execute(limit);
  }

  private EngineSettings.Builder settings() {
    return EngineSettings.builder("tally", folder);
  }

  private static Path withJar(Path home) throws IOException {
    new JarOutputStream(Files.newOutputStream(home.resolve("tally-1.0.jar")), new Manifest())
        .close();
    return home;
  }

  @Test
  void aDatabaseWithoutRowsOnlyCounts(@TempDir Path home) throws Exception {
    Query query = Ucrpq.parse("() <- (?x, all, ?y)");
    var settings = settings().home(withJar(home)).build();
    try (Server server =
        LIBRARY.server(settings, (graph, statistics) -> new FirstLabel()::translate)) {
      server.start();
      server.load(MemoryGraph.builder().add("0", "a", "1").build());
      assertThat(
              server
                  .dialect(LabelStatistics.UNKNOWN)
                  .translate(query, Result.TUPLES, Style.PLANNED))
          .isInstanceOf(Translation.Unsupported.class);
      Statement all = server.connect().prepare(new Translation.Text("all"), Result.COUNT);
      assertThat(all.execute(Map.of(), PATIENCE, RowSink.NONE)).hasToString("Answer[count=1]");
      assertThat(all.execute(Map.of("p0", 1L), PATIENCE, RowSink.NONE))
          .isInstanceOf(Outcome.Failure.class);
    }
  }

  /** Counts the lines of the files into which it splits its graph. */
  static final class Splitter implements RowDatabase {
    private long lines;

    Splitter(Setup unused) {}

    @Override
    public void load(Graph graph) throws IOException {
      for (var file : LabelFiles.write(graph, Path.of("")).entrySet()) {
        lines +=
            Files.readAllLines(file.getValue()).stream()
                .filter(line -> line.endsWith("," + file.getKey()))
                .count();
      }
    }

    @Override
    public long edgeCount() {
      return lines;
    }

    @Override
    public HostedStatement prepare(String text, Result result) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void cancel() {}

    @Override
    public EngineInfo describe() {
      return new EngineInfo("Splitter", Map.of());
    }
  }

  @Test
  void splitsTenThousandLabelsInTheSmallHeapOfANativeEngine(@TempDir Path home) throws Exception {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    // Each edge's target has the id that is its label's position.
    for (int label = 0; label < 10_000; label++) {
      graph.add("" + label, "l%05d".formatted(label), "" + label);
    }
    for (int source = 1; source < 300_000; source++) {
      graph.add("" + source, "l00000", "0");
    }
    var library =
        new EngineLibrary(
            Splitter.class,
            List.of("example:tally"),
            "1.0",
            EngineLibrary.Storage.NATIVE,
            List.of());
    try (Server server =
        library.server(
            settings().home(withJar(home)).build(),
            (loaded, statistics) -> new FirstLabel()::translate)) {
      server.start();
      assertThat(server.load(graph.build()).edges()).isEqualTo(309_999);
    }
  }

  @Test
  void neverTakesAPartialCountAndKeepsTheGraphOverACrash(@TempDir Path home) throws Exception {
    var schema = Configurations.load("bib", warning -> {}).schema();
    Graph graph = GeneratedGraph.of(schema, 400, 1, Matching.STRETCH);
    long[] edges = {0};
    graph.forEachEdge((source, label, target) -> edges[0]++);
    Outcome all = new Outcome.Answer(BigInteger.valueOf(edges[0]));
    try (Engine engine = create(settings().home(withJar(home)).options(Map.of("colour", "red")))) {
      engine.start();
      assertThat(engine.load(graph).edges()).isEqualTo(edges[0]);
      assertThat(engine.describe().settings()).containsEntry("colour", "red");
      assertThat(ask(engine, "partial", MOMENT)).isEqualTo(new Outcome.Timeout(true));
      assertThat(ask(engine, "all", PATIENCE)).isEqualTo(all);
      assertThat(ask(engine, "refused", PATIENCE)).isEqualTo(new Outcome.Failure("no such syntax"));
      assertThat(ask(engine, "overflow", PATIENCE))
          .isInstanceOfSatisfying(
              Outcome.Failure.class,
              failure -> assertThat(failure.message()).contains("StackOverflowError"));
      engine.restart();
      assertThat(ask(engine, "all", PATIENCE)).isEqualTo(all);
    }
  }

  @Test
  void refusesWhatALibraryCannotTake() {
    assertThatThrownBy(() -> create(settings().url("tally://localhost")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("takes no URL");
    assertThatThrownBy(() -> create(settings().version("latest")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("such as 1.0");
    assertThatThrownBy(() -> create(settings().options(Map.of("size", "2"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("unknown setting 'size'; this engine takes colour");
  }
}
