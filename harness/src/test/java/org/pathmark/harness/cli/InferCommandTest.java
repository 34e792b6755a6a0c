package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InferCommandTest {
  @TempDir Path folder;

  private Path tree() throws IOException {
    StringBuilder edges = new StringBuilder("source,label,target\n");
    Random random = new Random(1);
    for (int node = 1; node < 300; node++) {
      edges.append("secret" + node + ",<b>above,secret" + random.nextInt(node) + "\n");
    }
    return Files.writeString(folder.resolve("tree.csv"), edges);
  }

  @Test
  void writesAConfigurationAndAReportThatNameNoNode() throws IOException {
    Path out = folder.resolve("tree.yaml");
    Path report = folder.resolve("tree.html");
    Cli infer = Cli.run("infer", tree(), "--out", out, "--report", report);

    assertThat(infer.status()).as(infer.err()).isZero();
    assertThat(infer.out()).contains("hierarchy", "--nodes 3000", "queries count within 3 times");
    assertThat(infer.out()).startsWith("Verdict: the twin is ");
    assertThat(out).content().doesNotContain("secret");
    assertThat(report)
        .content()
        .contains("clustering", "&lt;b&gt;above")
        .containsSubsequence("Verdict: the twin is ", "Answers of the drawn", "Edges of each label")
        .doesNotContain("secret", "<b>");
    assertThat(Cli.run("graph", out, "--out", "-").out().lines()).hasSize(299);
  }

  /** Each pair of one label is also a pair of the other, which no configuration can say. */
  @Test
  void saysFirstForWhichQueriesTheTwinIsUnfitAndWhatItLost() throws IOException {
    StringBuilder edges = new StringBuilder("source,label,target\n");
    Random random = new Random(2);
    for (int edge = 0; edge < 600; edge++) {
      String source = "secret" + random.nextInt(200);
      String target = "secret" + random.nextInt(200);
      edges.append(source + ",p," + target + "\n");
      edges.append(edge % 4 == 0 ? source + ",q," + target + "\n" : "");
    }
    Path graph = Files.writeString(folder.resolve("pairs.csv"), edges);
    Path queries =
        Files.writeString(
            folder.resolve("mine.ucrpq"),
            "@name far\n(?y) <- (secret1, p+, ?y)\n@name both\n(?x, ?y) <- (?x, p, ?y), (?x, q, ?y)\n");
    Path report = folder.resolve("pairs.html");
    Cli infer =
        Cli.run(
            "infer",
            graph,
            "--out",
            folder.resolve("pairs.yaml"),
            "--queries",
            queries,
            "--report",
            report);

    assertThat(infer.status()).as(infer.err()).isZero();
    assertThat(infer.out())
        .startsWith("Verdict: the twin is unfit for 1 of your 2 queries")
        .contains("both has", "not fitted", "Overlap between labels is lost", "no hierarchy (")
        .doesNotContain("far has");
    assertThat(report).content().contains("far: ", "unfit").doesNotContain("secret");
  }

  @Test
  void refusesAQueryWithALabelThatTheGraphLacks() throws IOException {
    Path queries =
        Files.writeString(folder.resolve("mine.ucrpq"), "@name up\n(?x) <- (?x, abov, ?y)\n");
    Cli infer =
        Cli.run("infer", tree(), "--out", folder.resolve("tree.yaml"), "--queries", queries);

    assertThat(infer.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(infer.err()).contains("mine.ucrpq: up has the label 'abov'");
    assertThat(folder.resolve("tree.yaml")).doesNotExist();
  }

  @Test
  void reportsOnAGraphOfOneEdge() throws IOException {
    Path graph = Files.writeString(folder.resolve("one.txt"), "ann knows bo\n");
    Path report = folder.resolve("one.html");
    Cli infer = Cli.run("infer", graph, "--out", folder.resolve("one.yaml"), "--report", report);

    assertThat(infer.status()).as(infer.err()).isZero();
    assertThat(report).content().contains("knows");
  }

  @Test
  void tellsTheKeyToReplacedNamesOnlyInTheTerminal() throws IOException {
    Path out = folder.resolve("tree.yaml");
    Path graph = Files.writeString(folder.resolve("tree.txt"), "ann <b>above bo\n");
    Cli infer = Cli.run("infer", graph, "--out", out, "--anonymize", "--fixed", "none");

    assertThat(infer.out()).contains("label1 = <b>above", "Fixed types: none");
    assertThat(out).content().contains("label1").doesNotContain("above", "tree");
  }

  @Test
  void refusesToWriteOverTheGraph() throws IOException {
    Path graph = tree();
    Cli infer = Cli.run("infer", graph, "--out", folder.resolve("tree.yaml"), "--report", graph);

    assertThat(infer.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(graph).content().startsWith("source,label,target");
  }
}
