package org.pathmark.harness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, pipes, a small heap and loaded classes. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GraphProcessTest {
  private final List<Process> processes = new ArrayList<>();

  @TempDir Path folder;
  @TempDir Path logs;

  @AfterEach
  void endProcesses() {
    processes.forEach(Process::destroyForcibly);
  }

  @Test
  void aSignalLeavesNoFile() throws IOException, InterruptedException {
    Process graph = start("", "--nodes", "200M", "--threads", "1", "--out", "g.txt.gz");
    while (graph.isAlive()
        && Arrays.stream(folder.toFile().listFiles()).mapToLong(File::length).sum() < 10_000) {
      Thread.sleep(20);
    }
    assertThat(folder.toFile().list()).isNotEmpty().allMatch(name -> name.endsWith(".partial"));
    graph.destroy();

    assertThat(graph.waitFor()).isNotZero();
    assertThat(folder).isEmptyDirectory();
  }

  /** A limit on the size of files fails a write just as a full disk does. */
  @Test
  void aFailedWriteLeavesNoFile() throws IOException, InterruptedException {
    Process graph = start("ulimit -f 200;", "--nodes", "100K", "--out", "g.csv");

    assertThat(graph.waitFor()).isEqualTo(ExitStatus.FAILED);
    assertThat(logs.resolve("err"))
        .content()
        .contains("error: cannot write g.")
        .doesNotContain("\tat ");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void tenBillionNodesStreamFromASmallHeapUntilThePipeCloses()
      throws IOException, InterruptedException {
    Process graph = start("", "--nodes", "1e10", "--threads", "2", "--out", "-");
    try (InputStream out = graph.getInputStream()) {
      assertThat(new String(out.readNBytes(1 << 22), UTF_8))
          .containsPattern(" authors [5-7]\\d{9}\n");
    }

    assertThat(graph.waitFor()).isEqualTo(ExitStatus.FAILED);
    assertThat(logs.resolve("err")).content().doesNotContain("error");
    assertThat(Files.readAllLines(logs.resolve("classes")))
        .anyMatch(line -> line.contains("GraphWriter"))
        .noneMatch(
            line -> line.contains("org.pathmark.adapter") || line.contains("org.eclipse.rdf4j"));
  }

  @Test
  void aNamedPipeIsWrittenToAndNotReplaced() throws IOException, InterruptedException {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Path copy = logs.resolve("copy");
    Process reader =
        new ProcessBuilder("cat", pipe.toString()).redirectOutput(copy.toFile()).start();
    processes.add(reader);

    assertThat(Cli.run("graph", "bib", "--out", pipe).status()).isZero();

    assertThat(reader.waitFor()).isZero();
    assertThat(Files.readString(copy)).isEqualTo(Cli.run("graph", "bib", "--out", "-").out());
    assertThat(folder.toFile().list()).containsExactly("pipe");
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  private Process start(String limits, String... flags) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", limits + "exec \"$@\"", "sh"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (limits.isEmpty()) {
      command.add("-Xlog:class+load:file=" + logs.resolve("classes"));
    }
    command.addAll(List.of("-Xmx64m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "graph", "bib"));
    command.addAll(List.of(flags));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(logs.resolve("err").toFile())
            .start();
    processes.add(process);
    return process;
  }
}
