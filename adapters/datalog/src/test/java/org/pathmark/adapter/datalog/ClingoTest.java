package org.pathmark.adapter.datalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.contract.BibSample;
import org.pathmark.adapter.contract.EngineContract;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Query;

@Tag("all-engines")
class ClingoTest extends EngineContract {
  @Override
  protected EngineProvider provider() {
    return new ClingoProvider();
  }

  @Test
  void aHugeIdDoesNotWrapAroundToANode() throws EngineException {
    assertAgrees(Ucrpq.parse("(?y) <- (4294967296, complete, ?y)"));
  }

  @Test
  void translationsRunOnTheFactsThatGraphWrites(@TempDir Path folder) throws IOException {
    BibSample bib = new BibSample();
    Path facts = bib.write(GraphFormat.DATALOG, folder.resolve("bib.lp"));
    for (Query query : bib.queries()) {
      int count = bib.count(query);
      assertThat(clingo(facts, query, Result.COUNT)).containsExactly("count(" + count + ")");
      assertThat(clingo(facts, query, Result.TUPLES))
          .hasSize(count)
          .allMatch(atom -> atom.startsWith("answer("));
    }
  }

  @Test
  void aNamedConstantStaysText(@TempDir Path folder) throws IOException {
    Path facts = Files.writeString(folder.resolve("facts.lp"), "e_a(\"X\\\").\\\\\",1). e_a(7,2).");
    Query query = Ucrpq.parse("(?y) <- (x, a, ?y)");
    assertThat(clingo(facts, query.mapConstants(node -> "X\").\\"), Result.TUPLES))
        .containsExactly("answer(1)");
    assertThat(clingo(facts, query.mapConstants(node -> "007"), Result.TUPLES)).isEmpty();
  }

  /** The atoms that clingo shows when it is called as a user would call it. */
  private static List<String> clingo(Path facts, Query query, Result result) throws IOException {
    Path program = facts.resolveSibling("query.lp");
    Files.writeString(program, new DatalogTranslator().translate(query, result));
    Process clingo =
        new ProcessBuilder("clingo", "-V0", facts.toString(), program.toString())
            .redirectError(Redirect.DISCARD)
            .start();
    String output = new String(clingo.getInputStream().readAllBytes(), UTF_8);
    assertThat(clingo.onExit().join().exitValue()).isEqualTo(30);
    return Stream.of(output.split("\\s+")).filter(word -> word.contains("(")).toList();
  }
}
