package org.pathmark.harness.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.results.Results;

class DecisionTest {
  private final MadeUpRun run = new MadeUpRun();
  @TempDir Path folder;

  private Results results() throws IOException {
    run.write(folder);
    return Results.read(folder);
  }

  @Test
  void theVerdictNamesTheFastestAndWhereItIsBeaten() throws IOException {
    run.ms = task -> task.engine().equals("alpha") ? 10 : task.query().query() == 0 ? 2 : 200;
    Decision decision = new Decision(new RunView(results()));

    assertThat(decision.title()).isEqualTo("alpha and beta on bib");
    assertThat(decision.verdict())
        .startsWith("alpha is fastest; beta takes ")
        .contains("But alpha is beaten by beta on Len 0");
    assertThat(decision.table().rows().get(0))
        .extracting(Cell::text)
        .endsWith("(5.0×) 10.0", "2.00");
  }

  @Test
  void enginesWithinTheNoiseAreLevel() throws IOException {
    run.ms = task -> task.engine().equals("alpha") ? 10 : 10.5;
    assertThat(new Decision(new RunView(results())).verdict())
        .isEqualTo("alpha and beta are level.");
  }

  @Test
  void thePageOpensWithTheVerdictAndItsTimesBeforeAnyMethod() throws IOException {
    Document page = Jsoup.parse(Report.write(results()).toFile());
    assertThat(
            page.select("main > *").stream()
                .limit(3)
                .map(block -> block.tagName() + block.className()))
        .containsExactly("p", "pverdict", "section");
  }
}
