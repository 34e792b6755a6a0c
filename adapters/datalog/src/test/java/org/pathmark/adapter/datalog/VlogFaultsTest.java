package org.pathmark.adapter.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.plan.Plan;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;

/**
 * A shrunk case for each of {@link VlogWorkarounds}, which VLog must still get wrong without it.
 */
class VlogFaultsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static Translation withoutWorkarounds(Query query, Style style, List<String> labels) {
    return new Translation.Text(
        new DatalogWriter(Plan.of(query, style), Optional.of(labels), DatalogTerms::literal)
            .deriveAnswers());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      value = {
        "a join of more than two atoms; 0 a 1, 1 a 2; DIRECT; () <- (?x, a.a, ?y), (?z, a, ?u), (?v, a, ?w); 1",
        "two constants in a derived atom; 0 b 0, 1 c 2, 2 c 3; PLANNED; () <- (2, !(a), 3); 1",
        "self-loops copied into two columns; 0 a 1, 1 a 1; PLANNED; (?x) <- (?x, a*, ?y), (?x, a, ?x), (?y, a.a, ?y); 1"
      })
  void needsItsWorkaround(
      String fault, String edges, Style style, String text, BigInteger count, @TempDir Path folder)
      throws EngineException {
    Optional<String> unavailable = new VlogProvider().unavailableReason();
    assumeTrue(unavailable.isEmpty(), unavailable.orElse(""));
    MemoryGraph.Builder graph = MemoryGraph.builder();
    Stream.of(edges.split(", ", -1))
        .map(edge -> edge.split(" ", -1))
        .forEach(edge -> graph.add(edge[0], edge[1], edge[2]));
    Query query = Ucrpq.parse(text);
    MemoryGraph data = graph.build();
    AtomicBoolean helped = new AtomicBoolean(true);
    Dialect dialect =
        (asked, result, how) ->
            helped.get()
                ? DatalogDialects.vlog(data.labels(), LabelStatistics.UNKNOWN)
                    .translate(asked, result, how)
                : withoutWorkarounds(asked, how, data.labels());
    var settings = EngineSettings.builder("vlog", folder).build();
    try (Engine engine =
        VlogProvider.LIBRARY.server(settings, (loaded, statistics) -> dialect).asEngine()) {
      engine.start();
      engine.load(data);
      Outcome right = new Outcome.Answer(count);
      assertThat(engine.prepare(query, style).execute(PATIENCE)).isEqualTo(right);
      helped.set(false);
      assertThat(engine.prepare(query, style).execute(PATIENCE))
          .as("VLog's count for %s; if it is right, the workaround may no longer be needed", fault)
          .isInstanceOf(Outcome.Answer.class)
          .isNotEqualTo(right);
    }
  }
}
