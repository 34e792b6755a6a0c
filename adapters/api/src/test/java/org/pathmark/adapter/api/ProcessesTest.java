package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ProcessesTest {
  private static final Duration LONG = Duration.ofSeconds(60);

  /** A parent that ignores SIGTERM, with a child. It prints the child's id. */
  private static final String FAMILY = "trap '' TERM; sleep 300 & echo $!; wait";

  private EngineSettings settings;
  private Processes processes;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    Path directory = Files.createDirectory(folder.resolve("with space"));
    settings = EngineSettings.builder("toy", directory).build();
    processes = new Processes(settings);
  }

  @AfterEach
  void close() {
    processes.close();
  }

  @Test
  void passesArgumentsAndInputUntouched() throws Exception {
    ChildProcess child =
        processes.start(
            shell("printf '%s|%s|' \"$1\" \"$GIVEN\"; cat; echo logged >&2")
                .arguments("sh", "a b; $HOME 'c'")
                .environment("GIVEN", "d e")
                .pipeOutput());
    child.input().write("typed".getBytes(UTF_8));
    child.input().close();
    assertThat(child.output()).hasContent("a b; $HOME 'c'|d e|typed");
    child.awaitSuccess(LONG);
    assertThat(settings.log()).hasContent("logged");
  }

  @Test
  void explainsAServerThatEndsBeforeItIsReady() throws Exception {
    ChildProcess child = processes.start(shell("echo starting; echo port in use >&2; exit 7"));
    assertThatThrownBy(() -> child.awaitReady(LONG, () -> false))
        .hasMessageStartingWith("toy ended with status 7: port in use");
  }

  @Test
  void killsAServerThatIsNeverReady() throws Exception {
    ChildProcess child = processes.start(shell("sleep 300"));
    assertThatThrownBy(() -> child.awaitReady(Duration.ofMillis(50), () -> false))
        .hasMessageContaining("not ready");
    assertThat(runs(child.pid())).isFalse();
  }

  @Test
  void stopAsksFirst() throws Exception {
    String polite = "trap 'exit 5' TERM; echo up; while :; do sleep 0.05; done";
    ChildProcess child = processes.start(shell(polite).pipeOutput());
    firstLine(child);
    child.stop(LONG);
    assertThat(child.describeExit()).isEqualTo("toy ended with status 5");
  }

  @Test
  void stopKillsATreeThatWillNotEnd() throws Exception {
    ChildProcess child = processes.start(shell(FAMILY).pipeOutput());
    long grandchild = Long.parseLong(firstLine(child));
    child.stop(Duration.ofMillis(50));
    assertThat(runs(child.pid())).isFalse();
    assertThat(runs(grandchild)).isFalse();
  }

  @Test
  void startsNothingOnceClosed() {
    processes.close();
    assertThatThrownBy(() -> processes.start(shell("true"))).hasMessage("toy has been closed");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void remembersPeakMemoryAfterTheEnd() throws Exception {
    String hog = "x=$(head -c 20000000 /dev/zero | tr '\\0' x); echo full; read -r _";
    firstLine(processes.start(shell(hog).pipeOutput()));
    processes.kill();
    processes.start(shell("true")).awaitSuccess(LONG);
    assertThat(processes.peakMemory().orElseThrow()).isBetween(20_000_000L, 500_000_000L);
  }

  @Test
  void nothingOutlivesAKilledHarness() throws Exception {
    List<Path> classpath =
        List.of(Command.locationOf(Harness.class), Command.locationOf(Processes.class));
    ChildProcess harness =
        processes.start(Command.java(List.of(), classpath, Harness.class.getName()).pipeOutput());
    assertThat(firstLine(harness)).isEqualTo("up");
    ProcessHandle handle = ProcessHandle.of(harness.pid()).orElseThrow();
    List<ProcessHandle> family = handle.descendants().toList();
    assertThat(family).as("child, grandchild and watchdog").hasSize(3);

    handle.destroyForcibly();

    for (ProcessHandle member : family) {
      while (runs(member.pid())) {
        Thread.sleep(20);
      }
    }
  }

  /** Starts a family of processes and waits to be killed. */
  static final class Harness {
    public static void main(String[] arguments) throws Exception {
      var processes = new Processes(EngineSettings.builder("inner", Path.of(".")).build());
      var family = Command.of(List.of("sh", "-c", FAMILY)).pipeOutput();
      processes.start(family).output().read();
      System.out.println("up");
      Thread.sleep(300_000);
    }

    private Harness() {}
  }

  private static Command shell(String script) {
    return Command.of(List.of("sh", "-c", script));
  }

  private static String firstLine(ChildProcess child) throws IOException {
    return new BufferedReader(new InputStreamReader(child.output(), UTF_8)).readLine();
  }

  /** A zombie has no command. */
  private static boolean runs(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}
