package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.workload.Shape;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

class WorkloadCommandTest {
  @TempDir Path folder;

  private Workload generate(String file, Object... flags) {
    Path out = folder.resolve(file);
    Object[] words = {"workload", "bib", "--selectivity", "algebra", "--out", out};
    Object[] all = java.util.Arrays.copyOf(words, words.length + flags.length);
    System.arraycopy(flags, 0, all, words.length, flags.length);
    Cli result = Cli.run(all);
    assertThat(result.status()).as(result.err()).isZero();
    return QueryFiles.read(out, warning -> {});
  }

  private Path hierarchy() throws IOException {
    StringBuilder edges = new StringBuilder();
    for (int node = 1; node < 200; node++) {
      edges.append(
          node / 2 + ",n" + node % 7 + ",has kind\n" + node + "," + node / 2 + ",part of\n");
    }
    return Files.writeString(folder.resolve("parts.csv"), edges);
  }

  private Cli forGraph(Path graph, Object... flags) {
    Object[] words = {
      "workload",
      "--graph",
      graph,
      "--columns",
      "source,target,label",
      "--out",
      folder.resolve("own.ucrpq")
    };
    return Cli.run(Stream.concat(Stream.of(words), Stream.of(flags)).toArray());
  }

  private List<WorkloadQuery> written(Cli result) {
    assertThat(result.status()).as(result.err()).isZero();
    return QueryFiles.read(folder.resolve("own.ucrpq"), warning -> {}).queries();
  }

  @Test
  void flagsOrAConfigurationShapeTheQueriesForAGraph() throws IOException {
    assertThat(
            written(forGraph(hierarchy(), "--queries", 4, "--shapes", "star", "--conjuncts", "2")))
        .hasSize(4)
        .allMatch(each -> each.shape() == Shape.STAR && each.selectivity() == null)
        .allMatch(each -> each.query().rules().get(0).body().size() == 2);
    assertThat(written(forGraph(hierarchy(), "bib", "--name", "Len", "--queries", 3)))
        .hasSize(3)
        .allMatch(each -> each.query().rules().get(0).body().size() == 1);
  }

  @Test
  void queriesForAGraphGetTheirStartsFromIt() throws IOException {
    assertThat(written(forGraph(hierarchy(), "--queries", 2, "--form", "a+", "--starts", 2)))
        .hasSize(4)
        .allMatch(each -> each.query().arity() == 1);
  }

  @Test
  void flagsThatDoNotFitAGraphAreRefused() throws IOException {
    Path graph = hierarchy();
    Map.of(
            List.of("--length", "3-1"), "a range such as 1-3",
            List.of("--recursion", "2"), "from 0 to 1",
            List.of("--form", "a*", "--length", "2"), "has forms",
            List.of("--form", "a, ?y), (?y, b"), "expected a path",
            List.of("--selectivity", "algebra"), "always strict",
            List.of("--arity", "0"), "no query of arity 0 is strict")
        .forEach(
            (flags, cause) -> {
              Cli result = forGraph(graph, flags.toArray());
              assertThat(result.status()).isEqualTo(2);
              assertThat(result.err()).contains(cause);
            });
    assertThat(Cli.run("workload", "bib", "--queries", 3, "--out", graph).err())
        .contains("need --graph");
    assertThat(forGraph(Files.writeString(graph, "")).err()).contains("parts.csv", "no edge");
    assertThat(folder.resolve("own.ucrpq")).doesNotExist();
  }

  @Test
  void xmlAndTextHoldTheSameQueries() {
    assertThat(generate("all.xml").queries())
        .hasSize(120)
        .isEqualTo(generate("all.ucrpq").queries());
  }

  @Test
  void aNamedWorkloadIsTheSameAsItsPartOfTheWhole() {
    assertThat(generate("dis.ucrpq", "--name", "dis").queries())
        .isEqualTo(generate("all.ucrpq").queries().subList(30, 60));
  }

  @Test
  void boundQueriesHaveAnswersOnTheirGraph() {
    Path graph = folder.resolve("graph.txt");
    assertThat(Cli.run("graph", "bib", "--nodes", "2K", "--out", graph).status()).isZero();
    Workload bound = generate("bound.ucrpq", "--name", "Len", "--bind", graph);
    assertThat(bound.queries()).allMatch(q -> q.query().arity() == 1 && q.selectivity() == null);
    Cli counts = Cli.run("count", "--graph", graph, "--queries", folder.resolve("bound.ucrpq"));
    assertThat(counts.out().lines().skip(1)).hasSize(30).noneMatch(line -> line.endsWith(",0"));
  }

  @Test
  void startsAreNamedByBandAndDescribed() {
    Path graph = folder.resolve("graph.txt");
    Path out = folder.resolve("starts.ucrpq");
    assertThat(Cli.run("graph", "parts", "--nodes", "4K", "--out", graph).status()).isZero();
    Cli result =
        Cli.run(
            "workload",
            "parts",
            "--name",
            "Log",
            "--selectivity",
            "algebra",
            "--bind",
            graph,
            "--starts",
            3,
            "--describe",
            graph,
            "--out",
            out);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.err()).contains("no start for the band");
    List<String[]> rows = result.out().lines().skip(1).map(line -> line.split(",", -1)).toList();
    assertThat(rows)
        .extracting(row -> row[1])
        .isEqualTo(
            QueryFiles.read(out, warning -> {}).queries().stream()
                .map(WorkloadQuery::name)
                .toList());
    assertThat(rows)
        .filteredOn(row -> row[1].contains("-ten-"))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(Integer.parseInt(row[4])).isBetween(5, 20));
  }

  @Test
  void startsNeedAGraph() {
    Cli result = Cli.run("workload", "bib", "--starts", 3, "--out", folder.resolve("q.xml"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("--bind");
  }

  @Test
  void aNamedStrictWorkloadAvoidsTheAnswersOfThoseBeforeIt() throws IOException {
    Path configuration =
        Files.writeString(
            folder.resolve("twice.yaml"),
            """
        schema: bib
        workloads:
          A: {queries: 4, length: 1, selectivity: linear}
          B: {queries: 4, length: 1, selectivity: linear}
        """);
    Path out = folder.resolve("b.ucrpq");
    Cli result =
        Cli.run("workload", configuration, "--name", "B", "--selectivity", "strict", "--out", out);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("found 0 of 4", "the answers of an earlier query");
    assertThat(out).doesNotExist();
  }

  @Test
  void anUnknownWorkloadListsTheKnownOnes() {
    Cli result = Cli.run("workload", "bib", "--name", "Res", "--out", folder.resolve("q.xml"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("Res", "Len, Dis, Con, Rec");
  }
}
