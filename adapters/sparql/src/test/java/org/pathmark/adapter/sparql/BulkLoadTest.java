package org.pathmark.adapter.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphWriter;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

/** Jena's bulk loader, on the file of the graph command and on the adapter's own. */
class BulkLoadTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @Test
  void theWrittenFileAnswersTranslatedQueries(@TempDir Path folder) throws Exception {
    var schema = Configurations.load("bib", line -> {}).schema();
    GeneratedGraph bib = GeneratedGraph.of(schema, 300, 1, Matching.STRETCH);
    new GraphWriter().write(bib, GraphFormat.NTRIPLES, folder.resolve("bib.nt"));
    Evaluator evaluator = Evaluator.of(bib);
    SparqlTranslator translator = new SparqlTranslator();
    try (Fuseki fuseki = new Fuseki(EngineSettings.builder("fuseki", folder).build(), 1)) {
      fuseki.start();
      fuseki.runLoader("bib.nt");
      fuseki.open();
      Endpoint endpoint = fuseki.store.endpoint();
      List<Query> queries =
          Stream.of(
                  "(?x, ?y) <- (?x, (authors.authors-)*, ?y)",
                  "(?x, ?y) <- (?x, (), ?y)",
                  "(?y) <- (0, authors.publishedIn, ?y) | (?x) <- (?x, extendedTo, ?y)",
                  "(?y) <- (\"no <such> node\", (authors)*, ?y)")
              .map(Ucrpq::parse)
              .toList();
      for (Query query : queries) {
        BigInteger expected = evaluator.count(query).orElseThrow();
        assertThat(Texts.count(fuseki, translator.translate(query, Result.COUNT)))
            .isEqualTo(new Outcome.Answer(expected));
        assertThat(endpoint.select(translator.translate(query, Result.TUPLES)))
            .hasSize(expected.intValueExact());
      }

      List<String> heldIn = new ArrayList<>();
      bib.forEachEdge(
          (source, label, target) -> {
            if (bib.labels().get(label).equals("heldIn")) {
              heldIn.add(EngineNames.nodeIri("" + target) + " " + EngineNames.nodeIri("" + source));
            }
          });
      Query turned = Ucrpq.parse("(?y, ?x) <- (?x, heldIn, ?y)");
      assertThat(endpoint.select(translator.translate(turned, Result.TUPLES)))
          .map(row -> row.getValue("c0") + " " + row.getValue("c1"))
          .containsExactlyInAnyOrderElementsOf(heldIn);

      String ask = translator.translate(Ucrpq.parse("() <- (?x, heldIn, ?y)"), Result.TUPLES);
      assertThat(endpoint.post(fuseki.url(), "query", ask)).contains("true");
    }
  }

  @Test
  void aLargeGraphGoesThroughTheBulkLoader(@TempDir Path parent) throws Exception {
    // A star along this chain would overflow a stack of the usual size.
    int length = 30_000;
    MemoryGraph.Builder chain = MemoryGraph.builder();
    for (int i = 0; i < length; i++) {
      chain.add("" + i, "next", "" + (i + 1));
    }
    // The length of this label takes two bytes in the loader's file.
    String label = "é".repeat(100);
    chain.add("0", label, "2");
    Path folder = Files.createDirectory(parent.resolve("a folder"));
    try (Fuseki fuseki = new Fuseki(EngineSettings.builder("fuseki", folder).build(), length)) {
      fuseki.start();
      LoadReport report = fuseki.load(chain.build());
      assertThat(report.edges()).isEqualTo(length + 1);
      assertThat(
              fuseki
                  .asEngine()
                  .prepare(Ucrpq.parse("(?y) <- (0, " + label + ", ?y)"))
                  .execute(PATIENCE))
          .isEqualTo(new Outcome.Answer(BigInteger.ONE));
      assertThat(report.bytesOnDisk().orElseThrow()).isPositive();
      assertThat(
              fuseki.asEngine().prepare(Ucrpq.parse("(?y) <- (0, (next)*, ?y)")).execute(PATIENCE))
          .isEqualTo(new Outcome.Answer(BigInteger.valueOf(length + 1)));
    }
  }
}
