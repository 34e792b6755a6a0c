package org.pathmark.harness.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pathmark.harness.results.Status.OK;
import static org.pathmark.harness.results.Status.TIMEOUT;
import static org.pathmark.harness.results.Status.WRONG;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.SentText;

/** Trials, on a fake server whose three texts behave as they are told. */
class BestStyleTest {
  private Bench bench;

  @BeforeEach
  void prepare(@TempDir Path folder) throws IOException {
    bench = Bench.in(folder);
  }

  private Path toy(String settings) throws IOException {
    return bench.suite("engines: [{engine: toy, settings: {" + settings + "}}]");
  }

  private List<SentText> texts(String engine) throws IOException {
    Results results = bench.results();
    return bench.queries(engine).stream().map(q -> results.text(q.task()).orElseThrow()).toList();
  }

  @Test
  void theFastestTextIsTimedAfreshAndTheLosersAreSaved() throws IOException {
    Cli cli = bench.run(toy("planned: slow, direct: endless"), "--style=best", "--no-explain");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(texts("toy"))
        .extracting(SentText::form)
        .containsExactly("clever", "clever", "clever");
    List<SentText.Tried> trial = texts("toy").get(0).trial();
    assertThat(trial)
        .extracting(SentText.Tried::form, SentText.Tried::status)
        .containsExactly(tuple("planned", OK), tuple("direct", TIMEOUT), tuple("clever", OK));
    assertThat(trial.get(1).ms()).as("the limit, of a timeout of a minute").isLessThan(6000);
    assertThat(bench.results().samples()).hasSize(3 * 6);
    assertThat(bench.calls("toy"))
        .containsPattern("(prepare clever( x1 clever){6} ){3}(prepare clever ?)*$");
    assertThat(Files.readAllLines(bench.out().resolve("queries.csv")).get(1))
        .startsWith("toy,")
        .contains(",best,");
    assertThat(bench.out().resolve("report.html")).content().contains("direct stopped at");
  }

  @Test
  void aTextThatTheEngineRefusesOnlyLoses() throws IOException {
    Cli cli = bench.run(toy("planned: refused, clever: slow"), "--style=best");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(texts("toy")).extracting(SentText::form).containsOnly("direct");
    assertThat(texts("toy").get(0).trial().get(0).message()).isEqualTo("no such syntax");
  }

  @Test
  void aWrongAnswerInATrialIsNotExcused() throws IOException {
    Cli cli = bench.run(toy("direct: drops-a-row"), "--style=best");

    assertThat(cli.status()).isEqualTo(1);
    assertThat(bench.statuses("toy")).containsExactly(WRONG, WRONG, WRONG);
    assertThat(bench.queries("toy").get(0).message())
        .isEqualTo("expected 3, from the direct text in the trial");
  }

  @Test
  void aQueryThatNoTextFinishesIsATimeout() throws IOException {
    Path suite = toy("planned: endless, direct: endless, clever: endless");

    assertThat(bench.run(suite, "--style=best", "--timeout=50ms").status()).isZero();
    assertThat(bench.statuses("toy")).containsExactly(TIMEOUT, TIMEOUT, TIMEOUT);
  }

  @Test
  void enginesOfOneProductShareTheChoiceAlsoAfterResuming() throws IOException {
    Path suite =
        bench.suite(
            """
            style: best
            repetitions: 1
            engines:
              - {name: old, engine: toy, settings: {product: Toy 1, planned: slow, clever: slow}}
              - {name: new, engine: toy, settings: {product: Toy 2, planned: slow, direct: slow}}
              - {name: other, engine: toy, settings: {product: Doll 1, planned: slow, direct: slow}}
            """);
    bench.run(suite);
    // As if the run had been interrupted after the first engine.
    for (String name : List.of("samples.csv", "texts.jsonl")) {
      Path file = bench.out().resolve(name);
      Files.write(file, Files.readAllLines(file).subList(0, name.endsWith("csv") ? 1 + 6 : 3));
    }
    assertThat(bench.run(suite, "--resume").status()).isZero();

    assertThat(texts("old")).extracting(SentText::form).containsOnly("direct");
    assertThat(texts("new"))
        .hasSize(3)
        .allMatch(t -> t.text().equals("direct") && t.trial().isEmpty());
    assertThat(texts("other")).extracting(SentText::form).containsOnly("clever");
  }

  @Test
  void anEngineOfAnEarlierReleaseIsTriedInItsTwoStyles() throws IOException {
    Cli cli =
        bench.run(bench.suite("engines: [{engine: fake, settings: {q1: slow}}]"), "--style=best");

    assertThat(cli.status()).as(cli.err()).isZero();
    // The empty request is the first that it is given, and the first query's planned text the next.
    assertThat(texts("fake").get(0).form()).isEqualTo("direct");
    assertThat(bench.statuses("fake")).containsExactly(OK, OK, OK);
  }

  @Test
  void aHuntUsesEveryText() throws IOException {
    Cli cli =
        Cli.run(
            "hunt",
            toy("clever: drops-a-row"),
            "--style=best",
            "--graph",
            bench.folder().resolve("g.txt"),
            "--query",
            "(?x, ?y) <- (?x, a, ?y)");

    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.out())
        .contains("clever idiom, query 0: expected 3, got 2")
        .doesNotContain("style,");
  }
}
