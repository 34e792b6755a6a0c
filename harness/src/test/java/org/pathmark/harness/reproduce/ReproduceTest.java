package org.pathmark.harness.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.harness.cli.Cli;

class ReproduceTest {
  @TempDir Path out;

  private Cli reproduce(String words) {
    Stream<Object> fixed = Stream.of("reproduce", "--quick", "--out", out);
    return Cli.run(Stream.concat(fixed, Stream.of(words.split(" ", -1))).toArray());
  }

  private Cli succeed(String words) {
    Cli result = reproduce(words);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  private List<CSVRecord> csv(String file) throws IOException {
    try (Reader text = Files.newBufferedReader(out.resolve(file))) {
      return CSVFormat.RFC4180.builder().setHeader().get().parse(text).getRecords();
    }
  }

  @Test
  void selectivityShowsBothMethodsAndResumesAfterATornLine() throws IOException {
    String command = "selectivity --scenarios bib";
    succeed(command);

    assertThat(csv("selectivity/table2.csv"))
        .filteredOn(row -> row.get("scenario").equals("bib") && row.get("source").equals("default"))
        .hasSize(12)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("mean")))
                    .isCloseTo(
                        List.of("constant", "linear", "quadratic").indexOf(row.get("selectivity")),
                        within(0.4)));
    Path summary = out.resolve("selectivity/summary.md");
    String first = Files.readString(summary);
    assertThat(first)
        .containsPattern(
            "\\| bib Len \\| quadratic \\| 1.405 ± 0.337 \\| -?\\d.\\d+ \\| \\d.\\d+ \\|")
        .contains("| wd Rec | linear | – | not run: scenario not chosen |");
    assertThat(out.resolve("selectivity/plots/bib-len-paper-s-method.svg")).exists();

    Path journal = out.resolve("selectivity/measurements.jsonl");
    String whole = Files.readString(journal);
    Files.writeString(journal, whole.substring(0, whole.length() - 20));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(succeed(command).err().lines().filter(line -> line.startsWith("  bib")))
          .hasSize(1);
    } finally {
      Locale.setDefault(before);
    }
    assertThat(journal).hasContent(whole);
    assertThat(summary).hasContent(first);

    Cli other = reproduce(command + " --per-class 2");
    assertThat(other.status()).isEqualTo(2);
    assertThat(other.err()).contains("per-class 1, not 2");
  }

  @Test
  void generationCountsTheBytesThatItWouldWrite() throws IOException {
    String command = "generation --scenarios bib --generation-nodes 100K,10000M";
    succeed(command);
    List<CSVRecord> written = measured();
    out = out.resolve("again");
    succeed(command + " --counting-sink");
    List<CSVRecord> counted = measured();

    assertThat(written).extracting(row -> row.get("sink")).containsExactly("file");
    assertThat(counted).extracting(row -> row.get("sink")).containsExactly("counting");
    assertThat(Long.parseLong(counted.get(0).get("bytes")))
        .isEqualTo(Long.parseLong(written.get(0).get("bytes")))
        .isGreaterThan(1_000_000);
    assertThat(out.resolve("generation/summary.md"))
        .content()
        .contains("| bib | 100M | 88.7 |", "not run: size not chosen", "not run: would take about");
    assertThat(out.resolveSibling("generation")).isDirectoryNotContaining("glob:**graph*");
  }

  private List<CSVRecord> measured() throws IOException {
    return csv("generation/table3.csv").stream()
        .filter(row -> !row.get("seconds").isEmpty())
        .toList();
  }

  @Test
  void theExperimentsOnEnginesFillTheirTables() throws IOException {
    for (String experiment : List.of("engines", "recursion", "sp2bench")) {
      String engine = experiment.equals("recursion") ? "postgres" : "fake";
      succeed(experiment + " --nodes 500 --timeout 60s --engines " + engine);
      assertThat(out.resolve(experiment + "/manifest.json"))
          .content()
          .contains("\"timeout\" : \"60s\"");
      assertThat(out.resolve(experiment + "/summary.md"))
          .content()
          .contains("Every timed answer equals");
    }

    assertThat(csv("engines/figure12.csv"))
        .hasSize(9)
        .allMatch(row -> row.get("failed").equals("0"));
    assertThat(csv("sp2bench/figure10.csv"))
        .filteredOn(row -> row.get("status").equals("ok"))
        .extracting(row -> row.get("query"))
        .containsExactly("generated", "Q12a", "generated", "Q5b", "generated", "Q4");
    assertThat(csv("recursion/run/queries.csv")).hasSize(3);
    assertThat(out.resolve("recursion/summary.md"))
        .content()
        .contains("| P (PostgreSQL 9.3) | published | – | 3,400 | 72,113 | failed | failed |")
        .containsPattern("\\| postgres \\| ours \\| [\\d.]+ \\| not run: size not chosen");
  }

  @Test
  void badInputIsRefusedBeforeAnyWork() throws IOException {
    Path mine = Files.createDirectories(out.resolve("sp2bench")).resolve("summary.md");
    Files.writeString(mine, "mine");

    for (String words :
        List.of(
            "all",
            "table9",
            "selectivity --nodes 2K",
            "engines --per-class 0",
            "generation --scenarios x")) {
      assertThat(reproduce(words).status()).as(words).isEqualTo(2);
    }

    assertThat(mine).hasContent("mine");
    assertThat(out.resolve("selectivity")).doesNotExist();
  }

  @Test
  void thePublishedFiguresAreThoseOfThePaper() throws IOException {
    Path source = Path.of(System.getProperty("pathmark.root"), "../shared/paper/gmark.tex");
    assumeTrue(Files.exists(source), "the paper's source is absent");
    List<String> lines = Files.readAllLines(source);
    Published published = new Published();
    for (String scenario : List.of("Bib", "LSN", "WD")) {
      for (String workload : SelectivityExperiment.WORKLOADS) {
        String row = scenario.toLowerCase(Locale.ROOT) + " " + workload;
        List<String> cells =
            Stream.of("constant", "linear", "quadratic")
                .map(type -> published.get(2, row, type).map(f -> f.cell().text()).orElse("-"))
                .toList();
        String expected = "{" + scenario + "}$\\em-" + workload + "&" + String.join("&", cells);
        assertThat(lines)
            .anyMatch(line -> line.replace(" ", "").contains(expected.replace(" ± ", "$\\pm$")));
      }
    }
  }
}
