package org.pathmark.harness.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;

/** Who is ahead, and what the report says beside a time. */
class RankingTest {
  @TempDir Path folder;
  private final MadeUpRun run = new MadeUpRun();
  private int runs;

  @BeforeEach
  void oneGraph() {
    run.sizes = List.of(2000L);
  }

  private Results results() throws IOException {
    return run.write(folder.resolve("run-" + runs++));
  }

  private Document report() throws IOException {
    return Jsoup.parse(Report.write(results()).toFile());
  }

  private List<String> standings() throws IOException {
    return Ranking.overall(new RunView(results())).rows().stream()
        .map(row -> row.get(3).text())
        .toList();
  }

  private static List<String> rows(Document page, String table) {
    return page.select("table[aria-label^='" + table + "'] tbody tr").eachText();
  }

  @Test
  void aLeadMustExceedTheNoiseOfTheRun() throws IOException {
    run.ms = task -> task.engine().equals("alpha") ? 10 : 11;
    assertThat(standings()).containsExactly("level", "level");

    run.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 6, true, true);
    assertThat(standings()).as("interleaved rounds that agree").containsExactly("ahead", "behind");
    run.scatter = number -> number / 6 % 2 == 0 ? 1 : 1.5;
    assertThat(standings()).as("a drift that both share").containsExactly("ahead", "behind");
    run.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 6, false, true);
    assertThat(standings()).as("rounds that disagree").containsExactly("level", "level");

    run.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 1, false, true);
    run.ms = task -> task.engine().equals("alpha") ? 10 : 14;
    assertThat(standings()).containsExactly("ahead", "behind");
    run.scatter = number -> number % 2 == 0 ? 1 : 4;
    assertThat(standings()).as("samples that disagree").containsExactly("level", "level");
  }

  @Test
  void anUnsupportedQueryIsNeitherALossNorAWin() throws IOException {
    run.engines = List.of("alpha", "beta", "gamma");
    run.queries = 9;
    run.ms = task -> task.query().query() == 0 ? 900 : task.engine().equals("alpha") ? 2 : 4;
    run.status =
        task ->
            task.query().query() == 0
                ? task.engine().equals("beta") ? Status.OK : Status.UNSUPPORTED
                : task.query().query() == 3 && task.engine().equals("gamma")
                    ? Status.UNSUPPORTED
                    : Status.OK;

    Document page = report();

    assertThat(rows(page, "Ranking"))
        .startsWith(
            "constant alpha 2.00 1.0× 2 of 2 2.00 ahead unsupported (1)",
            "constant beta 4.00 2.0× 2 of 2 4.00 behind",
            "constant gamma – – – 4.00 not ranked unsupported (2)");
    assertThat(page.selectFirst(".highlights div").text())
        .contains(
            "1 query is left out, as unsupported on alpha.",
            "Not ranked, for unsupported queries: gamma");
    assertThat(rows(page, "Average").get(0)).contains("1 of 3 unsupported").doesNotContain("≥");
  }

  @Test
  void eachEngineIsRankedInItsBetterStyle() throws IOException {
    run.engines = List.of("alpha", "alpha+direct", "beta", "beta+direct");
    Map<String, Double> ms =
        Map.of("alpha", 10.0, "alpha+direct", 2.0, "beta", 5.0, "beta+direct", 1.0);
    run.ms = task -> ms.get(task.engine());
    run.status =
        task ->
            task.engine().equals("beta+direct") && task.query().query() == 0
                ? Status.UNSUPPORTED
                : Status.OK;

    Document page = report();

    assertThat(page.select(".highlights strong").eachText())
        .containsExactly("alpha+direct", "beta+direct", "beta+direct");
    assertThat(rows(page, "Ranking"))
        .endsWith(
            "all alpha+direct 2.00 1.0× 3 of 3 2.00 ahead",
            "all beta 5.00 2.5× 3 of 3 5.00 behind");
    assertThat(rows(page, "Planned against direct"))
        .contains(
            "constant beta 0 of 1 – – – – – unsupported",
            "all alpha 3 of 3 10.0 2.00 0.200× 0 0 direct",
            "all beta 2 of 3 5.00 1.00 0.200× 0 0 direct");
    assertThat(standings()).containsExactly("behind", "ahead", "behind", "not ranked");
  }

  @Test
  void flagsUnsettledTimesThoseNearTheFloorAndNotesAndShowsTheRealText() throws IOException {
    run.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 1, false, true, 10_000);
    run.label = "<b>x</b>";
    run.floorMs = 3;
    run.ms = task -> task.engine().equals("alpha") ? 6 : 20;
    run.settled = task -> task.engine().equals("alpha") || task.query().query() > 0;
    run.notes =
        task ->
            task.engine().equals("beta") && task.query().query() == 0
                ? List.of("our <b>search</b>")
                : List.of();

    Document page = report();

    assertThat(page.select(".caution").text())
        .contains(
            "may be too high: 1 query on beta",
            "about the query: 3 queries on alpha",
            "1 query on beta: our <b>search</b>")
        .doesNotContain("no warm-up");
    assertThat(rows(page, "Ranking").get(1)).endsWith("our <b>search</b> (1); unsettled (1)");
    assertThat(page.selectFirst(".highlights div").text())
        .contains("Some times of beta had not settled");
    assertThat(rows(page, "Queries that ran with a note"))
        .containsExactly("beta our <b>search</b> Len 0");
    assertThat(rows(page, "Warm time of each").get(0)).contains("6.00‡ 20.0†");
    assertThat(rows(page, "Warm-up")).contains("bib 2K alpha 3 of 3 2.50 4,000 3.00");
    assertThat(page.selectFirst("dialog").text())
        .contains("Sent to beta", "<b>x</b> for beta")
        .doesNotContain("SELECT");
    assertThat(page.select("b")).isEmpty();
  }

  @Test
  void aQueryTooSlowForTheWarmUpIsJudgedByItsOwnRuns() throws IOException {
    run.protocol = new Protocol(1000, Protocol.Cold.RECONNECT, 5, 1, false, true, 10_000);
    run.settled = task -> null;
    run.scatter = number -> number == 1 ? 2 : 1;
    assertThat(results().queries()).extracting(QueryResult::settled).containsOnly(true);

    run.scatter = number -> 6.0 / (number + 1);
    assertThat(results().queries()).extracting(QueryResult::settled).containsOnly(false);
  }
}
