package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's commands in a shell, page by page and in order, and reads its YAML. A benchmark
 * takes minutes or hours, so it is planned as it is written, with {@code --dry-run}. If it names a
 * folder for its results, which later commands may read, it then runs briefly on a test engine.
 */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("pathmark.root"));

  /** These need a server, a build or a jar of the reader's own. */
  private static final Pattern NEEDS_MORE = Pattern.compile("://|\\.\\./|PATHMARK_");

  private static final String SMALL_EXPERIMENT =
      " --quick --scenarios bib --nodes 200,400 --generation-nodes 10K";

  private static final String COMMAND =
      "pathmark() { \"$JAVA\" -XX:TieredStopAtLevel=1 %s \"$@\"; }\nset -o pipefail\n"
          .formatted(Main.class.getName());

  @TempDir Path folder;

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md"), docs.map(page -> "docs/" + page.getFileName()).sorted())
          .filter(page -> page.endsWith(".md"))
          .toList();
    }
  }

  static List<String> pagesWithCommands() throws IOException {
    List<String> found = new ArrayList<>();
    for (String page : pages()) {
      if (!commands(page).isEmpty()) {
        found.add(page);
      }
    }
    return found;
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\r?\n(.*?)```")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static List<String> commands(String page) throws IOException {
    return blocks(page, "sh").stream()
        .flatMap(String::lines)
        .map(
            line ->
                line.replaceFirst("^\\./", "")
                    .replace(" workloads/", " " + ROOT + "/workloads/")
                    .replaceFirst(" +# .*", ""))
        .filter(line -> line.startsWith("pathmark ") && !NEEDS_MORE.matcher(line).find())
        .toList();
  }

  @Tag("all-engines")
  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void eachCommandRuns(String page) throws Exception {
    writeTheReadersFiles();
    for (String command : commands(page)) {
      switch (command.split(" ", -1)[1]) {
        case "run" -> {
          shell(command.replace(" --dry-run", "") + " --dry-run");
          if (command.contains("--out ") && !command.contains("--resume")) {
            shell(briefly(command) + " --warm-up 0 --repetitions 3");
          }
        }
        case "reproduce" -> shell(briefly(command).replace(" --quick", "") + SMALL_EXPERIMENT);
        case "traffic" -> shell(command + " --dry-run");
        case "hunt" -> shell(briefly(command));
        case "compare" -> compare(command);
        case "graph" -> shell(command.replaceFirst("--nodes \\d+M", "--nodes 20K"));
        default -> shell(command);
      }
    }
  }

  /** The command with a second for each time, and with test engines under the same names. */
  private static String briefly(String command) {
    String named = command.replaceAll("=postgres@[\\d.]+", "=planted");
    String engines =
        named.contains("=planted")
            ? named
            : named.replaceFirst(" --engines \\S+", "") + " --engines planted";
    return engines.replaceAll("--(time|decide) \\S+", "--$1 1s");
  }

  @Test
  void eachConfigurationAndSuiteIsRead() throws IOException {
    writeTheReadersFiles();
    int read = 0;
    for (String page : pages()) {
      for (String yaml : blocks(page, "yaml")) {
        if (yaml.contains("jobs:")) {
          continue;
        }
        boolean suite = !yaml.contains("types:");
        String start = suite && !yaml.contains("scenarios:") ? "scenarios: [bib]\n" : "";
        Path file = Files.writeString(folder.resolve("example.yaml"), start + yaml);
        Cli result = suite ? Cli.run("run", file, "--dry-run") : Cli.run("check", file);
        assertThat(result.status()).as("%s: %s", page, result.err()).isZero();
        read++;
      }
    }
    assertThat(read).isGreaterThan(5);
  }

  @Test
  void eachLinkLeadsToAFileAndAHeading() throws IOException {
    Pattern link = Pattern.compile("\\]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");
    for (String page : pages()) {
      Path source = ROOT.resolve(page);
      for (var found : link.matcher(Files.readString(source)).results().toList()) {
        Path target = found.group(1).isEmpty() ? source : source.resolveSibling(found.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (found.group(2) != null) {
          assertThat(Files.readAllLines(target))
              .as("the headings of %s, for %s in %s", target, found.group(), page)
              .filteredOn(line -> line.startsWith("#"))
              .map(line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
              .anyMatch(found.group(2)::equalsIgnoreCase);
        }
      }
    }
  }

  /** The files that the examples take for granted. */
  private void writeTheReadersFiles() throws IOException {
    Files.writeString(folder.resolve("library.yaml"), blocks("docs/generating.md", "yaml").get(0));
    Files.writeString(folder.resolve("nightly.yaml"), blocks("docs/running.md", "yaml").get(0));
    Files.writeString(folder.resolve("flights.csv"), "ams,lis\nlis,gig\n");
    Files.writeString(folder.resolve("routes.ucrpq"), "(?x) <- (ams, flight+, ?x)");
    for (String queries : List.of("mine.ucrpq", "queries.ucrpq")) {
      Files.writeString(folder.resolve(queries), "(?x, ?y) <- (?x, authors.authors-, ?y)");
    }
    for (String graph : List.of("mine.csv", "mine.nt", "edges.csv", "bib-parts/part-0.txt")) {
      Files.createDirectories(folder.resolve(graph).getParent());
      succeed("graph", "bib", "--nodes", "500", "--out", folder.resolve(graph));
    }
    String shop = blocks("docs/configuration.md", "yaml").get(0).replace("Recursive:", "Rec:");
    Path yaml = Files.writeString(folder.resolve("shop.yaml"), shop);
    succeed("convert", yaml, "--out", folder.resolve("shop.xml"));
  }

  private static void succeed(Object... words) {
    Cli result = Cli.run(words);
    assertThat(result.status()).as(result.err()).isZero();
  }

  /** Two brief runs may differ by chance, so the status is held to the verdict that is printed. */
  private void compare(String command) throws Exception {
    // The test engine does not count its work.
    shell(
        command.replace(" --fail-on work", "")
            + " >verdict.md; test $? = $(grep -c '^# Regression' verdict.md)");
  }

  private void shell(String command) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", COMMAND + command);
    builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process bash = builder.directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(bash.getInputStream().readAllBytes(), UTF_8);
    assertThat(bash.waitFor()).as("%s%n%s", command, output).isZero();
  }
}
