package org.pathmark.harness.hunt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.cli.Cli;
import org.pathmark.harness.output.internal.ShellCommand;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.suite.Choices;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Memory;
import org.pathmark.harness.suite.Suite;
import org.pathmark.harness.suite.Suites;

/** A command that Pathmark prints is split by a real shell, and must then mean what ran. */
@DisabledOnOs(OS.WINDOWS)
class PrintedCommandsTest {
  @TempDir Path folder;

  /** The words after {@code pathmark}. */
  private static List<String> words(Object line) throws IOException {
    Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\000' " + line).start();
    List<String> all =
        List.of(new String(shell.getInputStream().readAllBytes(), UTF_8).split("\0", -1));
    return all.subList(1, all.size() - 1);
  }

  private static List<String> printed(String start, Cli command) throws IOException {
    String line =
        command.out().lines().filter(one -> one.contains(start)).findFirst().orElseThrow();
    return words(line.substring(line.indexOf(start)));
  }

  @Test
  void anyWordSurvivesTheShell() throws IOException {
    Random random = new Random(1);
    String signs = "ab '\"\\$`*?~#!&|;<>(){}[]=%\n\t-";
    List<String> given = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      StringBuilder word = new StringBuilder();
      random
          .ints(random.nextInt(5), 0, signs.length())
          .forEach(at -> word.append(signs.charAt(at)));
      given.add(word.toString());
    }
    assertThat(words(new ShellCommand("run").words(given)).subList(1, 301)).isEqualTo(given);
  }

  @Test
  void theCommandNamesTheEngineThatRan() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my suite.yaml"),
            """
            memory: 1.55G
            engines:
              - {engine: vlog, settings: {a: b}}
              - {name: jdk, engine: vlog, java: my jdk, memory: 2G}
              - {name: built, engine: vlog, home: "it's, a build"}
              - {name: commas, engine: vlog, home: "a,b"}
              - {name: far, engine: rdf4j, url: "http://127.0.0.1:1/x?a=b&c=d"}
            """);
    for (String asked :
        List.of("vlog,jdk,built,commas,far", "new=vlog@./my build,vlog@./b,x=vlog@1")) {
      Choices flags = new Choices();
      flags.engines = EngineSpec.parseList(asked);
      Suite ran = Suites.loadEngines(file.toString(), flags, warning -> {});
      for (EngineSpec engine : ran.engines()) {
        List<String> words =
            words(new CommandText(file.toString(), engine, ran.memory(), List.of(Style.BEST)));
        Choices again = new Choices();
        again.engines = EngineSpec.parseList(words.get(words.indexOf("--engines") + 1));
        String suite = words.get(1).startsWith("--") ? null : words.get(1);
        assertThat(Suites.loadEngines(suite, again, warning -> {}).engines())
            .containsExactly(engine);
        assertThat(Memory.parse(words.get(words.indexOf("--memory") + 1)))
            .isEqualTo(engine.memory() == null ? ran.memory() : engine.memory());
      }
    }
  }

  @Test
  void theCommandsAfterARunWorkOnPathsWithSpaces() throws IOException {
    Path suite =
        Files.writeString(
            folder.resolve("no scenarios.yaml"),
            """
            engines: [planted, {name: mine, engine: planted, settings: {fault: shallow}}]
            warm-up: 0
            repetitions: 1
            timeout: 7500ms
            """);
    Path graph = Files.writeString(folder.resolve("a graph.txt"), "6~7\n1~2\n2~3\n3~4\n4~5\n5~6\n");
    Path queries = Files.writeString(folder.resolve("q.ucrpq"), "(?y) <- (1, edge*, ?y)");
    Path out = folder.resolve("it's out");
    Cli run =
        Cli.run(
            "run",
            suite,
            "--graph",
            graph,
            "--queries",
            queries,
            "--decide",
            "1ms",
            "--header",
            "--separator",
            "~",
            "--columns",
            "source,target",
            "--out",
            out);

    List<String> hunt = printed("pathmark hunt", run);
    assertThat(hunt).containsSequence("--timeout", "7500ms", "--returns", "count");
    assertThat(Cli.run(hunt.toArray()).out()).contains("expected 6, got 4");
    assertThat(Cli.run(printed("pathmark compare", run).toArray()).out())
        .startsWith("# Regression");
  }

  @Test
  void aBuildIsNotReplacedByTheSuitesEngineOfItsName() {
    String build = "postgres@" + folder.resolve("absent");
    for (String command : List.of("run", "hunt")) {
      Cli result = Cli.run(command, "regression", "--engines", build, "--out", folder.resolve("o"));
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains(folder.resolve("absent") + " is no folder");
    }
  }

  @Test
  void anUndecidedComparisonGivesTheCommandsThatRepeatItsRun() throws IOException {
    Path out = folder.resolve("my run");
    Path graph = Files.writeString(folder.resolve("a graph.txt"), "1 2\n2 3\n");
    Path queries = Files.writeString(folder.resolve("q.ucrpq"), "(?y) <- (1, edge*, ?y)");
    String flags =
        "run --engines a=planted,b=planted --rounds 1 --no-interleave --warm-up 0 --no-skip-after-timeout --graph";
    List<Object> words = new ArrayList<>(List.of(flags.split(" ", -1)));
    words.addAll(List.of(graph, "--queries", queries, "--out", out));
    assertThat(Cli.run(words.toArray()).status()).isZero();
    // Equal times make the number of rounds that would decide the same on any machine.
    Path samples = out.resolve("samples.csv");
    Files.writeString(samples, Files.readString(samples).replaceAll("(,ok,\\d+,)[\\d.]+", "$110"));

    Cli undecided = Cli.run("compare", out + ":a", out + ":b", "--threshold", "50%");

    assertThat(Cli.run(printed("pathmark run", undecided).toArray()).status()).isZero();
    assertThat(Results.read(folder.resolve("my run-3-rounds")).manifest().protocol())
        .isEqualTo(new Protocol(60_000, Protocol.Cold.RESTART, 5, 3, true, false));
    assertThat(Cli.run(printed("pathmark compare", undecided).toArray()).out())
        .contains("ratio of at least 1.5", "drift cancels");
  }
}
