package org.pathmark.harness.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.pathmark.harness.compare.EditedRuns.ask;
import static org.pathmark.harness.compare.EditedRuns.edit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.report.MadeUpRun;
import org.pathmark.harness.results.Status;

class HistoryTest {
  private static final int STEP = 6;

  @TempDir Path folder;
  private final List<Object> runs = new ArrayList<>();

  /** Run i is named so that names sort against the starts. The version changes at the step. */
  private void write(int count, BiConsumer<MadeUpRun, Integer> shape) throws IOException {
    for (int i = 0; i < count; i++) {
      MadeUpRun run = new MadeUpRun();
      run.engines = List.of("alpha");
      run.sizes = List.of(2000L);
      run.workloads = List.of("Len", "Rec");
      shape.accept(run, i);
      Path manifest = run.write(folder.resolve(name(i))).folder().resolve("manifest.json");
      Files.writeString(
          manifest,
          Files.readString(manifest)
              .replace("2026-01-01T00:00", "2026-01-%02dT00:00".formatted(i + 1))
              .replace("\"1.0\"", i < STEP ? "\"1.0\"" : "\"<b>1.1\""));
      runs.add(0, manifest.getParent());
    }
  }

  private static String name(int run) {
    return "night-" + (99 - run);
  }

  private Cli history() {
    List<Object> words = new ArrayList<>(List.of("history", "--out", folder.resolve("out")));
    words.addAll(runs);
    return Cli.run(words.toArray());
  }

  private List<CSVRecord> changes() throws IOException {
    try (Reader in = Files.newBufferedReader(folder.resolve("out/changes.csv"))) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(in).getRecords();
    }
  }

  private Document page() throws IOException {
    return Jsoup.parse(folder.resolve("out/history.html"));
  }

  private static void slowRecOne(MadeUpRun run, int i) {
    run.ms =
        t -> i >= STEP && t.query().workload().equals("Rec") && t.query().query() == 1 ? 640 : 10;
  }

  @Test
  void aStepIsFoundInItsQueryItsWorkloadAndTheWhole() throws IOException {
    write(12, HistoryTest::slowRecOne);

    Cli result = history();

    assertThat(result.status()).isZero();
    assertThat(result.out()).startsWith("# Changes at 1 of 12 runs");
    assertThat(changes())
        .extracting(row -> String.join(",", row.toList().subList(0, 7)), r -> r.get("differences"))
        .containsExactly(
            tuple("alpha,bib,2000,,,night-93,2", "engine version: 1.0 → <b>1.1"),
            tuple("alpha,bib,2000,Rec,,night-93,4", "engine version: 1.0 → <b>1.1"),
            tuple("alpha,bib,2000,Rec,1,night-93,64", "engine version: 1.0 → <b>1.1"));
    assertThat(page().select("g.slower text").eachText()).hasSize(3).endsWith("×4.00", "×64.0");
    assertThat(page().select("main b")).isEmpty();
  }

  @Test
  void aDifferenceARunAwayIsNamedWithItsRun() throws IOException {
    write(12, (run, i) -> run.ms = task -> i > STEP ? 20 : 10);
    history();
    assertThat(changes().get(0).get("differences")).endsWith("1.1 (nearby, at night-93)");
  }

  @Test
  void anUnfinishedRunAndAFailedQueryAreGaps() throws IOException {
    write(
        12,
        (run, i) -> {
          run.ms = task -> task.query().query() == 2 ? 1000 : 10;
          run.finished = i == 3 ? null : run.finished;
          run.status = task -> i >= 8 && task.query().query() == 2 ? Status.TIMEOUT : Status.OK;
        });

    Cli result = history();

    assertThat(changes()).isEmpty();
    assertThat(result.out())
        .contains("1 unfinished run is a gap", "night-88 has no time for alpha, Len 2 on bib 2K");
    assertThat(
            page().select("path.gap").eachAttr("d").stream().map(d -> d.split("M", -1).length - 1))
        .containsExactly(1, 1, 1, 1, 1, 5, 1, 1, 5);
    assertThat(page().select("td").eachText()).contains("unfinished", "2 timeout");
  }

  @Test
  void aSlowLastRunIsNoChangeYetButIsPointedOut() throws IOException {
    write(10, (run, i) -> run.ms = task -> i == 9 ? 50 : 10);
    assertThat(history().out()).startsWith("# No change shown").contains("was unusually slow");
  }

  @Test
  void aDriftHasItsPaceAndItsEnd() throws IOException {
    write(12, (run, i) -> run.ms = task -> 10 * Math.pow(1.02, i));
    assertThat(history().out()).contains("drift of +2.0% a run, until night-88");
    assertThat(changes()).allMatch(row -> row.get("kind").equals("drift")).hasSize(9);
  }

  @Test
  void theOnlyEngineIsFollowedThroughANewName() throws IOException {
    write(12, HistoryTest::slowRecOne);
    for (int i = STEP; i < 12; i++) {
      for (String name : List.of("manifest.json", "samples.csv")) {
        Path file = folder.resolve(name(i)).resolve(name);
        Files.writeString(
            file, Files.readString(file).replaceAll("(?m)(^|\"name\" : \")alpha", "$1alpha@2"));
      }
    }
    history();
    assertThat(changes()).extracting(row -> row.get("engine")).containsOnly("alpha@2").hasSize(3);
  }

  @Test
  void aFolderOfTheFirstReleaseIsRead() throws IOException {
    write(1, (run, i) -> {});
    runs.add(
        Path.of(
            System.getProperty("pathmark.root"), "harness/src/test/resources/results/format-1"));
    Cli result = history();
    assertThat(result.status()).isZero();
    assertThat(result.out()).contains("format-1", "too few to show a change");
  }

  @Test
  void theLastFinishedRunIsExported() throws IOException {
    write(
        3,
        (run, i) -> {
          run.ms = task -> 10 + i;
          run.finished = i == 2 ? null : run.finished;
          run.status = task -> task.query().query() == 2 ? Status.WRONG : Status.OK;
        });
    history();

    ObjectMapper json = new ObjectMapper();
    JsonNode github = json.readTree(folder.resolve("out/github-action-benchmark.json").toFile());
    JsonNode bencher = json.readTree(folder.resolve("out/bencher.json").toFile());
    assertThat(github).hasSize(4);
    assertThat(github.get(0))
        .isEqualTo(
            json.readTree(
                """
                {"name": "alpha: Len 0 on bib 2K (seed 42)", "unit": "ms", "value": 11.0,
                 "range": "± 0", "extra": "1.0"}"""));
    assertThat(bencher).hasSize(4);
    assertThat(bencher.get("alpha: Len 0 on bib 2K (seed 42)"))
        .isEqualTo(
            json.readTree(
                """
                {"latency": {"value": 11000000, "lower_value": 11000000, "upper_value": 11000000}}
                """));
  }

  @Test
  void itsOwnOutputIsPassedOverAndAnotherFolderIsNamed() throws IOException {
    write(2, (run, i) -> {});
    history();
    runs.add(folder.resolve("out"));
    assertThat(history().status()).isZero();

    runs.add(Files.createDirectory(folder.resolve("empty")));
    Cli result = history();
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("empty is not a result folder");

    runs.add(folder.resolve("misspelt"));
    assertThat(history().status()).isEqualTo(2);
  }

  /** The first run asks a and b. The second asks c before them. Each takes its own time. */
  private void insertAQuery(int timingOfTheSecond) throws IOException {
    write(
        2,
        (run, i) -> {
          run.workloads = List.of("Len");
          run.queries = 2 + i;
          run.ms = task -> 2 + task.query().query() - i;
        });
    ask(folder.resolve(name(0)), 0, "a", null);
    ask(folder.resolve(name(0)), 1, "b", null);
    Path second = folder.resolve(name(1));
    ask(second, 0, "c", "newcomer");
    ask(second, 1, "a", null);
    ask(second, 2, "b", null);
    edit(second.resolve("manifest.json"), "\"timing\" : 1", "\"timing\" : " + timingOfTheSecond);
  }

  private Map<String, Integer> exported() throws IOException {
    assertThat(history().status()).isZero();
    Map<String, Integer> times = new HashMap<>();
    for (JsonNode one :
        new ObjectMapper().readTree(folder.resolve("out/github-action-benchmark.json").toFile())) {
      times.put(
          one.get("name").asText().replaceAll("alpha: | on bib.*", ""), one.get("value").asInt());
    }
    return times;
  }

  @Test
  void anInsertedQueryTakesNoOthersSeries() throws IOException {
    insertAQuery(3);
    assertThat(exported()).isEqualTo(Map.of("Len newcomer", 1, "Len 0", 2, "Len 1", 3));
  }

  @Test
  void seriesGoOnFromWhereAnEarlierReleaseLeftThem() throws IOException {
    insertAQuery(2);
    assertThat(exported()).isEqualTo(Map.of("Len 0", 1, "Len 1", 2, "Len 2", 3));
  }

  @Test
  void namesByQueryNeedNoEarlierRun() throws IOException {
    insertAQuery(3);
    runs.clear();
    runs.addAll(List.of("--names", "query", folder.resolve(name(0))));
    Map<String, Integer> first = exported();
    runs.set(2, folder.resolve(name(1)));
    assertThat(exported()).hasSize(3).containsAllEntriesOf(first).containsEntry("Len newcomer", 1);
  }

  @Test
  void aChangeOfAQuerysTextIsNamed() throws IOException {
    write(
        12,
        (run, i) -> {
          slowRecOne(run, i);
          run.notes = task -> List.of();
        });
    for (int i = STEP; i < 12; i++) {
      edit(
          folder.resolve(name(i)).resolve("texts.jsonl"),
          "(\"Rec\",\"query\":1.*?for alpha)",
          "$1 2");
    }
    history();
    assertThat(changes().get(2).get("differences")).endsWith("; the query's text");
  }
}
