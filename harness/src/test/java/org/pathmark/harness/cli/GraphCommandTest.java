package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphCommandTest {
  private static final Path SHARED = Path.of(System.getProperty("pathmark.root"), "..", "shared");

  @TempDir Path folder;

  @Test
  void writesTheGraphWithItsTypeRanges() throws IOException {
    Path file = folder.resolve("bib.txt");
    Cli cli = Cli.run("graph", "bib", "--nodes", "2K", "--out", file);

    List<String> lines = Files.readAllLines(file);
    assertThat(cli.status()).isZero();
    assertThat(cli.out()).isEmpty();
    assertThat(cli.err()).contains(String.format(Locale.ROOT, "%,d edges", lines.size()));
    assertThat(lines).allMatch(line -> line.matches("\\d+ [a-zA-Z]+ \\d+")).doesNotHaveDuplicates();
    assertThat(folder.resolve("bib.txt.types.csv"))
        .content()
        .startsWith("type,first,last,count\nresearcher,0,999,1000\n");
    assertThat(Cli.run("graph", "bib", "--nodes", "2000", "--threads", 5, "--out", "-").out())
        .isEqualTo(Files.readString(file));
  }

  @Test
  void theExtensionPicksTheFormatUnlessTheFlagDoes() {
    Cli.run("graph", "bib", "--out", folder.resolve("a.NT"));
    Cli.run("graph", "bib", "--format", "Neo4j", "--out", folder.resolve("b.csv"));

    assertThat(folder.resolve("a.NT")).content().startsWith("<urn:");
    assertThat(folder.resolve("b.csv")).content().startsWith(":START_ID");
    assertThat(folder.resolve("b.nodes.csv")).content().startsWith("id:ID");
  }

  @Test
  void truncationLeavesConferencesWithoutACityAndStretchingDoesNot() {
    Cli cut = Cli.run("graph", "bib", "--nodes", "32K", "--matching", "truncate", "--out", "-");
    Cli stretched = Cli.run("graph", "bib", "--nodes", "32K", "--out", "-");

    assertThat(edges(cut, "heldIn")).hasSizeLessThan(320);
    assertThat(cut.err()).contains("warning: conference -heldIn-> city");
    assertThat(edges(stretched, "heldIn"))
        .map(edge -> edge[0])
        .hasSize(3200)
        .doesNotHaveDuplicates();
  }

  @Test
  void badUsageIsNamedAndWritesNothing() {
    Path file = folder.resolve("g.txt");

    assertRefused("ntriples, csv", "--out", file, "--format", "rdf");
    assertRefused("needs --spark", "--out", file, "--format", "parquet");
    assertRefused("--threads", "--out", file, "--threads", 0);
    assertRefused("at least 1 node", "--out", file, "--nodes", 0);
    assertRefused("2^40", "--out", file, "--nodes", "1e15");
    assertRefused("is a folder", "--out", folder);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void checkShowsAskedAgainstAchievedAndTheConflicts() throws IOException {
    Path configuration =
        Files.writeString(
            folder.resolve("school.yaml"),
            """
            types:
              pupil: 100%
              room: {fixed: 10}
            predicates:
              sitsIn: 40%
            constraints:
              - source: pupil
                predicate: sitsIn
                target: room
                out: {uniform: {min: 1, max: 1}}
                in: {uniform: {min: 20, max: 30}}
            """,
            UTF_8);

    Cli fits = Cli.run("check", configuration, "--nodes", 260);
    Cli crowded = Cli.run("check", configuration, "--nodes", "1K");

    assertThat(fits.out())
        .containsPattern("room +10 +10 +260\\.\\.269")
        .containsPattern("sitsIn +40\\.0% +100\\.0% +260")
        .containsPattern("pupil -sitsIn-> room +out +260 +1\\.00 +1\\.00 +1 +25\\.\\d+ +26\\.00")
        .contains("No conflicts.");
    assertThat(crowded.status()).isZero();
    assertThat(crowded.out())
        .contains("the mean in-degree is 100.00", "cannot stay between 20 and 30");
    assertThat(Cli.run("check", configuration).out()).contains("at size 10,000");
    assertThat(Cli.run("graph", configuration, "--out", "-").err())
        .contains("give one with --nodes");
  }

  @Test
  void configurationsAsUsersWriteThemGiveTheRightGraphs() {
    assumeTrue(Files.isDirectory(SHARED), "the shared folder is absent");

    List<String[]> starts = edges(shared("inputs/one-depot-per-trip.xml"), "startsAt");
    assertThat(starts).map(edge -> edge[0]).hasSize(3000).doesNotHaveDuplicates();
    Map<String, Long> byDepot =
        starts.stream().collect(Collectors.groupingBy(edge -> edge[2], Collectors.counting()));
    assertThat(byDepot.values()).hasSize(20).anyMatch(trips -> trips > 4 * 3000 / 20);

    Cli outSide = shared("inputs/out-side-only.xml");
    assertThat(edges(outSide, "takes")).hasSize(21_000);
    assertThat(edges(outSide, "startsAt")).hasSize(3000);
    assertThat(edges(shared("inputs/types-without-size.xml"), "takes")).hasSize(5000);
    assertThat(edges(shared("inputs/flat-zipf.xml"), "likes").size())
        .isCloseTo(70_000, withinPercentage(1));
    assertThat(shared("inputs/said-twice.xml").out().lines().distinct().count()).isEqualTo(27_000);
    for (String useCase : List.of("test", "uniprot", "shop", "social-network")) {
      assertThat(shared("gmark/use-cases/" + useCase + ".xml").out().lines().count())
          .isGreaterThan(10_000);
    }
  }

  private static Cli shared(String file) {
    Cli cli = Cli.run("graph", SHARED.resolve(file), "--nodes", "10K", "--out", "-");
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }

  private static List<String[]> edges(Cli cli, String label) {
    return cli.out()
        .lines()
        .map(line -> line.split(" "))
        .filter(edge -> edge[1].equals(label))
        .toList();
  }

  private static void assertRefused(String cause, Object... flags) {
    Cli cli = Cli.run(Stream.concat(Stream.of("graph", "bib"), Stream.of(flags)).toArray());
    assertThat(cli.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(cli.err()).contains(cause);
  }
}
