package org.pathmark.adapter.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Statement;

@Timeout(120)
class WorkerConnectionTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Duration MOMENT = Duration.ofMillis(50);

  private Processes processes;
  private Worker worker;
  private Connection connection;

  @BeforeEach
  void start(@TempDir Path folder) throws EngineException {
    var settings = EngineSettings.builder("toy", folder).build();
    processes = new Processes(settings);
    worker = Worker.start(Worker.command(Toy.class, List.of()), processes, settings);
    connection = worker.connect(PATIENCE);
  }

  @AfterEach
  void close() {
    processes.close();
  }

  @Test
  void carriesRowsAndParametersUnchanged() throws EngineException {
    List<String> sent = new ArrayList<>();
    randomRows(new Cells(sent::add));
    List<String> received = new ArrayList<>();
    assertThat(rows("random").execute(Map.of(), PATIENCE, new Cells(received::add)))
        .hasToString("Answer[count=20000]");
    assertThat(received).isEqualTo(sent);

    Map<String, Object> ordered = new LinkedHashMap<>(Map.of("z", 0L));
    ordered.put("a", 0L);
    Statement echo =
        connection.prepare(new Translation.Text("echo", List.of(), ordered), Result.TUPLES);
    received.clear();
    echo.execute(new TreeMap<>(Map.of("a", "7", "z", 7L)), PATIENCE, new Cells(received::add));
    assertThat(received).containsExactly("Long 7", "String 7", "end");
    assertThat(echo.execute(Map.of("a", 1L), PATIENCE, RowSink.NONE))
        .isEqualTo(new Outcome.Failure("the parameter z has no value"));
  }

  @Test
  void preparesOnceAndFreesWhatIsClosed() throws EngineException {
    Statement first = count("open");
    Statement second = count("open");
    assertThat(run(first)).hasToString("Answer[count=1]");
    assertThat(run(first)).hasToString("Answer[count=1]");
    assertThat(run(second)).hasToString("Answer[count=2]");
    first.close();
    assertThat(run(second)).hasToString("Answer[count=1]");
    connection.close();
    assertThat(run(second)).isInstanceOf(Outcome.Failure.class);
    connection = worker.connect(PATIENCE);
    assertThat(run(count("open"))).hasToString("Answer[count=1]");
  }

  @Test
  void aCancelEndsItsOwnExecutionAndNoOther() throws EngineException {
    var confirmed = new Outcome.Timeout(true);
    assertThat(rows("endless").execute(Map.of(), PATIENCE, new Cells(cell -> connection.cancel())))
        .isEqualTo(confirmed);
    assertThat(count("partial").execute(Map.of(), MOMENT, RowSink.NONE)).isEqualTo(confirmed);
    // These limits fall before, during and just after the executions.
    Random random = new Random(1);
    Statement quick = count("open");
    for (int round = 0; round < 200; round++) {
      assertThat(quick.execute(Map.of(), Duration.ofNanos(random.nextInt(300_000)), RowSink.NONE))
          .isIn(confirmed, new Outcome.Answer(BigInteger.ONE));
      connection.cancel();
      assertThat(run(quick)).hasToString("Answer[count=1]");
    }
  }

  @Test
  void namesAFullDiskAndKillsAChildThatIgnoresACancel() throws EngineException {
    assertThat(run(count("full")))
        .isEqualTo(new Outcome.Failure("cannot spill (No space left on device)"));
    connection = worker.connect(MOMENT);
    assertThat(count("deaf").execute(Map.of(), MOMENT, RowSink.NONE))
        .isEqualTo(new Outcome.Timeout(false));
  }

  private Statement count(String text) throws EngineException {
    return connection.prepare(new Translation.Text(text), Result.COUNT);
  }

  private Statement rows(String text) throws EngineException {
    return connection.prepare(new Translation.Text(text), Result.TUPLES);
  }

  private static Outcome run(Statement statement) {
    return statement.execute(Map.of(), PATIENCE, RowSink.NONE);
  }

  private static void randomRows(RowSink rows) {
    Random random = new Random(1);
    List<Object> others = List.of(true, 0.5, "", "caf\u00e9\n@pathmark[]");
    for (int row = 0; row < 20_000; row++) {
      rows.integer(random.nextLong() >> random.nextInt(64));
      rows.other(row % 5 == 4 ? null : others.get(row % 5));
      if (row == 7) {
        rows.other("long".repeat(20_000));
      }
      rows.endRow();
    }
  }

  private record Cells(Consumer<String> cells) implements RowSink {
    @Override
    public void integer(long value) {
      cells.accept("integer " + value);
    }

    @Override
    public void other(@Nullable Object value) {
      cells.accept(value == null ? "null" : value.getClass().getSimpleName() + " " + value);
    }

    @Override
    public void endRow() {
      cells.accept("end");
    }
  }

  /** Does what a text names, and counts its open statements. */
  static final class Toy implements HostedConnection {
    private final Thread caller = Thread.currentThread();
    private int open;

    public static void main(String[] arguments) throws IOException {
      Toy toy = new Toy();
      WorkerLoop.serve(request -> request, () -> toy);
    }

    @Override
    public HostedStatement prepare(String text, Result result) {
      open++;
      return new HostedStatement() {
        @Override
        public BigInteger execute(Map<String, Object> parameters, RowSink rows) throws IOException {
          while (text.equals("deaf") || (text.equals("partial") && !caller.isInterrupted())) {
            Thread.onSpinWait();
          }
          while (text.equals("endless")) {
            rows.endRow();
          }
          switch (text) {
            case "random" -> randomRows(rows);
            case "echo" -> {
              parameters.values().forEach(rows::other);
              rows.endRow();
            }
            case "full" -> throw new IOException("cannot spill\nError: No space left on device");
            default -> {}
          }
          return BigInteger.valueOf(open);
        }

        @Override
        public void close() {
          open--;
        }
      };
    }

    @Override
    public void cancel() {
      caller.interrupt();
    }
  }
}
