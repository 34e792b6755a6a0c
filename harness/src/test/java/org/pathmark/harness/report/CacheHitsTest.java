package org.pathmark.harness.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.run.CachingEndpoint;
import org.pathmark.harness.run.Runner;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Styles;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/** A server that caches results, with and without a command that clears its cache. */
class CacheHitsTest {
  @TempDir Path folder;

  private Styles style = Styles.PLANNED;

  /** In the best style, a trial has filled the cache before the cold run. */
  @ParameterizedTest
  @EnumSource(names = {"PLANNED", "BEST"})
  void warnsOfAServerThatAnswersFromItsCache(Styles style) throws IOException {
    this.style = style;
    assertThat(CacheHits.cautions(run(500, List.of())))
        .singleElement()
        .asString()
        .contains("mine look like cache hits", "clear-cache");
  }

  @Test
  void theCommandRunsBeforeEachExecutionAndIsNotTimed() throws IOException {
    String clear = "sleep 0.3; touch \"$0\"";
    Results results = run(25, List.of("sh", "-c", clear, folder.resolve("clear").toString()));

    List<Double> times = results.samples().stream().map(Sample::ms).sorted().toList();
    assertThat(times).hasSize(8).allMatch(ms -> ms >= 25);
    assertThat(times.get(0)).isLessThan(300);
    assertThat(CacheHits.cautions(results)).isEmpty();
    assertThat(results.manifest().engines().get(0).asked()).containsEntry("clear-cache", "command");
  }

  @Test
  void aCommandThatFailsLeavesNoTime() throws IOException {
    assertThat(run(0, List.of("false")).samples())
        .isNotEmpty()
        .allMatch(sample -> sample.status() == Status.ERROR)
        .allMatch(sample -> sample.message().contains("clear-cache command exited with 1"));
  }

  private Results run(long missMillis, List<String> clearCache) throws IOException {
    Files.writeString(folder.resolve("g.txt"), "u a v\nv a w\nw a u\nu b v\n");
    Files.writeString(
        folder.resolve("q.ucrpq"), "(?x, ?y) <- (?x, a, ?y)\n\n(?x, ?y) <- (?x, b, ?y)\n");
    Path file =
        Files.writeString(
            folder.resolve("suite.yaml"),
            "scenarios: [{graph: g.txt, queries: q.ucrpq}]\nwarm-up: 0\nrepetitions: 3\n");
    try (var server = new CachingEndpoint(folder.resolve("clear"), missMillis)) {
      Choices flags = new Choices();
      flags.style = style;
      List<String> none = List.of();
      Map<String, String> settings = Map.of("graph", "default");
      flags.engines =
          List.of(
              new EngineSpec(
                  "mine",
                  null,
                  null,
                  server.url(),
                  null,
                  none,
                  null,
                  settings,
                  null,
                  null,
                  null,
                  none,
                  clearCache));
      Suite suite = Suites.load(file.toString(), flags, warning -> {});
      return Runner.run(suite, folder.resolve("out"), false, line -> {});
    }
  }
}
