package org.pathmark.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pathmark.harness.cli.Main;

/** Holds this build to what each folder of {@code releases} says of a release. */
class ReleasesTest {
  private static final Path ROOT = Path.of(System.getProperty("pathmark.root"));
  private static final Path MODULE = ROOT.resolve("compatibility");

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(MODULE.resolve("releases"))) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  /** A line that several releases share is run once. */
  static Set<String> digests() throws IOException {
    Set<String> lines = new LinkedHashSet<>();
    for (Path release : releases()) {
      lines.addAll(Files.readAllLines(release.resolve("digests.txt")));
    }
    return lines;
  }

  @ParameterizedTest
  @MethodSource("releases")
  void keepsTheSignatures(Path release) throws IOException {
    Api released = Api.read(release.resolve("api.txt"));

    assertThat(released.types()).isNotEmpty();
    assertThat(released.breaksIn(ApiReader.ofTree(ROOT)))
        .as("what breaks programs written against %s", release.getFileName())
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("digests")
  void keepsTheBytes(String line, @TempDir Path out) throws IOException {
    String[] parts = line.split(" ", 2);

    assertThat(
            new GeneratingCommand(parts[1])
                .digest(ReleasesTest::run, MODULE.resolve("inputs"), out))
        .as("the digest of what this writes: pathmark %s", parts[1])
        .isEqualTo(parts[0]);
  }

  @Test
  void makesNoTypePublicByAccident() throws IOException {
    Set<String> listed = Set.copyOf(Files.readAllLines(MODULE.resolve("public-types.txt")));
    Set<String> actual = ApiReader.ofTree(ROOT).types().keySet();
    String remedy = "if that is meant, run: compatibility/record public-types";

    assertThat(actual.stream().filter(type -> !listed.contains(type)))
        .as("types that have become public, and will be promised for ever; %s", remedy)
        .isEmpty();
    assertThat(listed.stream().filter(type -> !actual.contains(type)))
        .as("types that are no longer public; %s", remedy)
        .isEmpty();
  }

  static String run(List<String> arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
    assertThat(status).as("the status of %s, which said: %s", arguments, err).isZero();
    return out.toString();
  }
}
