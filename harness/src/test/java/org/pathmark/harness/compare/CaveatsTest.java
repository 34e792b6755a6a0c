package org.pathmark.harness.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pathmark.harness.compare.EditedRuns.ask;
import static org.pathmark.harness.compare.EditedRuns.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.report.MadeUpRun;

/** What a comparison says beside its verdicts. */
class CaveatsTest {
  @TempDir Path folder;
  private final MadeUpRun run = new MadeUpRun();
  private Path base;
  private Path next;

  @BeforeEach
  void twoEqualRuns() throws IOException {
    run.engines = List.of("alpha");
    run.sizes = List.of(2000L);
    run.notes = task -> List.of();
    base = run.write(folder.resolve("base")).folder();
    next = run.write(folder.resolve("new")).folder();
  }

  private Cli compare() {
    return Cli.run("compare", base, next, "--junit", folder.resolve("junit.xml"));
  }

  @Test
  void otherTextsAndReturnedRowsAreWarnedOf() throws IOException {
    assertThat(compare().err()).isEmpty();
    edit(next.resolve("texts.jsonl"), "for alpha", "for alpha, tuned");
    edit(next.resolve("manifest.json"), "\"count\"", "\"rows\"");
    assertThat(compare().err())
        .contains("the texts of alpha differ for 1 query (Len 0 at 2K)")
        .contains("the new run returned rows and the base counted them");
  }

  @Test
  void aColdTimeoutAndACrashAreWarnedOfAndTheWarmTimesCount() throws IOException {
    edit(next.resolve("manifest.json"), "\"timing\" : 1", "\"timing\" : 3");
    edit(next.resolve("samples.csv"), "cold,ok,1,30", "cold,timeout,,");
    edit(
        next.resolve("manifest.json"),
        "\"faults\" : \\[",
        """
        $0{"engine": "alpha", "graph": {"scenario": "bib", "nodes": 2000, "seed": 42},
           "phase": "warm-up", "message": "it died"}""");
    Cli result = compare();
    assertThat(result.status()).isZero();
    assertThat(result.err())
        .contains("a cold run of alpha now timed out for 1 query (Len 0 at 2K)")
        .contains("in the new run, alpha failed once in the warm-up");
    assertThat(result.out()).containsPattern("Len 0 at 2K .* 10.0 ms, now 10.0 ms");
    Cli history = Cli.run("history", base, next, "--out", folder.resolve("history"));
    assertThat(history.out()).contains("alpha failed once").doesNotContain("has no time for");
  }

  @Test
  void aNamedQueryIsCalledByItsNameAndHasATime() throws IOException {
    for (Path side : List.of(base, next)) {
      ask(side, 0, "a", "reaches");
      ask(side, 1, "b", "twice");
      ask(side, 2, "c", "twice");
    }
    assertThat(compare().out()).contains("Len reaches at 2K", "Len twice 1 at", "Len twice 2 at");
    assertThat(folder.resolve("junit.xml"))
        .content()
        .contains("name=\"Len reaches at 2K\" time=\"0.010000\"", "name=\"Len\" time=\"0.010000\"");
  }

  @Test
  void theHeadlineGivesTheLeastSlowdownThatFails() throws IOException {
    Matcher headline =
        Pattern.compile("# A slowdown below ([\\d.]+) times").matcher(compare().out());
    assertThat(headline.lookingAt()).isTrue();
    double times = Double.parseDouble(headline.group(1));
    for (double factor : List.of(times - 0.01, times + 0.11)) {
      run.ms = task -> task.query().query() == 1 ? 10 * factor : 10;
      next = run.write(folder.resolve("slower " + factor)).folder();
      assertThat(compare().status()).isEqualTo(factor < times ? 0 : 1);
    }
    assertThat(Cli.run("compare", base, base).out()).contains("repeat each run with --rounds ");
  }
}
