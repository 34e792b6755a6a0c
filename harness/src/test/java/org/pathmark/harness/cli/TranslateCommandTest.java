package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Translator;
import org.pathmark.generator.format.Ucrpq;

class TranslateCommandTest {
  private static final List<String> QUERIES =
      List.of("(?x, ?y) <- (?x, (a.b-)*, ?y)", "() <- (3, \"é c\", ?y)");

  @TempDir Path folder;

  private Path queries() throws IOException {
    return Files.write(folder.resolve("q.ucrpq"), QUERIES);
  }

  private static void assertHolds(Path out, Translator.Result result) {
    for (Translator translator : ServiceLoader.load(Translator.class)) {
      for (int i = 0; i < QUERIES.size(); i++) {
        assertThat(out.resolve("query-" + i + "." + translator.extension()))
            .content(UTF_8)
            .isEqualToIgnoringNewLines(translator.translate(Ucrpq.parse(QUERIES.get(i)), result));
      }
    }
  }

  @Test
  void takesTheFlagsOfTheOriginalAndGivesTuplesOrCounts() throws IOException {
    Path out = folder.resolve("new/out");
    assertThat(Cli.run("translate", "-w", queries(), "-o", out).status()).isZero();
    assertThat(out.toFile().list())
        .hasSize(10)
        .contains(
            "query-0.sql", "query-0.sparql", "query-1.cypher", "query-1.lp", "query-1.gremlin");
    assertHolds(out, Translator.Result.TUPLES);
    assertThat(Cli.run("translate", queries(), "--out", out, "--count").status()).isZero();
    assertHolds(out, Translator.Result.COUNT);
  }

  @Test
  void writesOnlyTheChosenLanguagesAndPointsOutOlderFiles() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.writeString(out.resolve("query-2.sql"), "older");
    assertThat(Cli.run("translate", queries(), "--to", "SQL", "--out", out).err())
        .contains("left from another workload");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("query-0.sql", "query-1.sql", "query-2.sql");
  }

  @Test
  void writesTheDirectStyleAndNamesWhatALanguageCannotSay() throws IOException {
    Path queries =
        Files.writeString(folder.resolve("q.rq"), "SELECT DISTINCT * { ?x <a>/!<b> ?y }");
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.writeString(out.resolve("query-0.lp"), "older");
    Cli run = Cli.run("translate", queries, "--style", "direct", "--out", out);
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("query-0.lp is not written", "negated", "Wrote 4 files");
    assertThat(out.resolve("query-0.lp")).doesNotExist();
    assertThat(out.resolve("query-0.sparql")).content().contains("/!(");
  }

  @Test
  void refusesAnUnknownLanguageBeforeItWrites() throws IOException {
    Cli run = Cli.run("translate", queries(), "--to", "sql,prolog", "--out", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("prolog", "cypher, datalog, gremlin, sparql, sql");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aNamedQueryIsAlsoWrittenUnderItsName() throws IOException {
    Path queries =
        Files.writeString(
            folder.resolve("q.ucrpq"),
            """
            @name reaches
            (?x) <- (?x, a, ?y)
            @name Reaches
            (?x) <- (?x, b, ?y)
            @name "../a b"
            (?x) <- (?x, c, ?y)
            (?x) <- (?x, d, ?y)
            """);
    Path out = folder.resolve("out");
    assertThat(Cli.run("translate", queries, "--to", "sql", "--out", out).status()).isZero();
    assertThat(out.resolve("by-name").toFile().list())
        .containsExactlyInAnyOrder("reaches.sql", "Reaches-2.sql", "_._a_b.sql");
    assertThat(out.resolve("by-name/Reaches-2.sql"))
        .hasSameTextualContentAs(out.resolve("query-1.sql"));
  }
}
