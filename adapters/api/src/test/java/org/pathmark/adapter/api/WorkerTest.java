package org.pathmark.adapter.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class WorkerTest {
  private EngineSettings settings;
  private Processes processes;
  private Worker worker;

  @BeforeEach
  void start(@TempDir Path folder) throws EngineException {
    settings = EngineSettings.builder("toy", folder).build();
    processes = new Processes(settings);
    worker = Worker.start(Worker.command(Echo.class, List.of()), processes, settings);
  }

  @AfterEach
  void close() {
    processes.close();
  }

  @Test
  void carriesAnyTextPastStrayOutputAndErrors() throws EngineException {
    assertThatThrownBy(() -> worker.call(List.of("throw"))).hasMessage("first line");
    List<String> fields = List.of("two\nlines", "", "caf\u00e9 @pathmark", "");
    assertThat(worker.call(fields, Duration.ofMinutes(1))).contains(fields);
    assertThat(settings.log()).content().contains("chatter");
  }

  @Test
  void isKilledAtTheLimit() throws EngineException {
    assertThat(worker.call(List.of("hang"), Duration.ofMillis(100))).isEmpty();
    assertThatThrownBy(() -> worker.call(List.of("again"))).hasMessageContaining("toy ended");
  }

  @Test
  void aCrashIsNoTimeout() {
    assertThatThrownBy(() -> worker.call(List.of("crash"), Duration.ofMinutes(1)))
        .hasMessageStartingWith("toy ended with status 9");
  }

  static final class Echo {
    public static void main(String[] arguments) throws IOException {
      WorkerLoop.serve(
          request -> {
            switch (request.get(0)) {
              case "throw" -> throw new IOException("first line\nsecond line");
              case "hang" -> Thread.sleep(300_000);
              case "crash" -> Runtime.getRuntime().halt(9);
              default -> System.out.print("chatter\nwithout an end");
            }
            return request;
          });
    }

    private Echo() {}
  }
}
