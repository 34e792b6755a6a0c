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
    assertThat(out).content().doesNotContain("secret");
    assertThat(report)
        .content()
        .contains("clustering", "&lt;b&gt;above")
        .doesNotContain("secret", "<b>");
    assertThat(Cli.run("graph", out, "--out", "-").out().lines()).hasSize(299);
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
    Cli infer = Cli.run("infer", tree(), "--out", out, "--anonymize", "--fixed", "none");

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
