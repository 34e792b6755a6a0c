package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.PreparedQuery;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;

/**
 * A shrunk case for each fault that {@link VirtuosoDialect} avoids. Virtuoso must count the
 * dialect's text correctly, and must still fail once that one workaround is taken out of the text.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VirtuosoFaultsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final String NO_LIMIT = "LIMIT " + Integer.MAX_VALUE;

  /** The text is without its workaround when each match of the pattern has been replaced. */
  record Fault(
      String name,
      String edges,
      Style style,
      String query,
      int count,
      String pattern,
      String replacement) {
    @Override
    public String toString() {
      return name;
    }
  }

  @TempDir static Path folder;
  private Optional<Virtuoso> running = Optional.empty();

  static Stream<Fault> faults() {
    return Stream.of(
        new Fault(
            "a count ignores LIMIT 1",
            "0 a 1, 1 a 2, 2 a 0",
            Style.PLANNED,
            "() <- (?x, a.a, ?y)",
            1,
            "IF\\(COUNT\\(\\*\\) > 0, 1, 0\\)",
            "COUNT(*)"),
        new Fault(
            "a product ignores LIMIT 1",
            "0 a 1, 0 a 0",
            Style.PLANNED,
            "(?u) <- (?x, a.a, ?y), (?z, a, ?u)",
            2,
            "FILTER EXISTS",
            ""),
        new Fault(
            "joined DISTINCT subqueries lose solutions",
            "0 a 1",
            Style.PLANNED,
            "(?u, ?x) <- (?x, a + a-, ?y), (?z, a + a-, ?u)",
            4,
            "(?s)\\{ SELECT \\?x\\d+ WHERE (.*?) " + NO_LIMIT + " }",
            "$1"),
        new Fault(
            "a product loses nodes from a DISTINCT",
            "0 a 1",
            Style.DIRECT,
            "(?u) <- (?x, (), ?y), (?z, (), ?u)",
            2,
            "(?s)SELECT (\\?x\\d+) \\(COUNT\\(\\*\\) AS \\?degree\\d+\\)(.*?) GROUP BY \\1",
            "SELECT DISTINCT $1$2"),
        new Fault(
            "a star takes no step from a grouped constant",
            "0 a 1, 2 a 0",
            Style.PLANNED,
            "(?x) <- (0, a*, ?x)",
            2,
            "(?s)SELECT (\\?n\\d+) WHERE(.*?) LIMIT 1",
            "SELECT $1 (COUNT(*) AS ?degree) WHERE$2 GROUP BY $1"),
        new Fault(
            "a step after a star from a constant finds nothing",
            "0 a 1, 2 a 0",
            Style.PLANNED,
            "() <- (0, a?, ?x), (?x, a, ?y)",
            1,
            NO_LIMIT,
            ""),
        new Fault(
            "an equality on the end of a star loses solutions",
            "0 a 1, 1 a 1",
            Style.PLANNED,
            "(?x) <- (0, a?, 1), (?x, a, ?y)",
            2,
            "STR\\(([^)]*)\\)",
            "$1"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void needsItsWorkaround(Fault fault) throws EngineException {
    Virtuoso virtuoso = holding(fault.edges());
    PreparedQuery prepared = virtuoso.asEngine().prepare(Ucrpq.parse(fault.query()), fault.style());
    Outcome right = new Outcome.Answer(BigInteger.valueOf(fault.count()));
    assertThat(prepared.execute(PATIENCE)).as(prepared.text()).isEqualTo(right);

    String plain = prepared.text().replaceAll(fault.pattern(), fault.replacement());
    assertThat(plain).isNotEqualTo(prepared.text());
    assertThat(Texts.count(virtuoso, plain))
        .as("if this count is right, the workaround may no longer be needed:%n%s", plain)
        .isInstanceOf(Outcome.Answer.class)
        .isNotEqualTo(right);
  }

  /** One server takes all the graphs in turn, because a new database takes seconds to make. */
  private Virtuoso holding(String edges) throws EngineException {
    Optional<String> unavailable = new VirtuosoProvider().unavailableReason();
    assumeTrue(unavailable.isEmpty(), unavailable.orElse(""));
    if (running.isEmpty()) {
      running = Optional.of(new Virtuoso(EngineSettings.builder("virtuoso", folder).build()));
      running.get().start();
    }
    MemoryGraph.Builder graph = MemoryGraph.builder();
    Stream.of(edges.split(", ", -1))
        .map(edge -> edge.split(" ", -1))
        .forEach(edge -> graph.add(edge[0], edge[1], edge[2]));
    running.get().sql("SPARQL CLEAR GRAPH <urn:pathmark:graph>;\nDELETE FROM DB.DBA.LOAD_LIST;");
    running.get().load(graph.build());
    return running.get();
  }

  @AfterAll
  void stop() {
    running.ifPresent(Virtuoso::close);
  }
}
