package org.pathmark.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.workload.Workload;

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
  void anUnknownWorkloadListsTheKnownOnes() {
    Cli result = Cli.run("workload", "bib", "--name", "Res", "--out", folder.resolve("q.xml"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("Res", "Len, Dis, Con, Rec");
  }
}
