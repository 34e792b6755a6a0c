package org.pathmark.adapter.datalog;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.ChildProcess;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Outcome;
import org.pathmark.adapter.api.Processes;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;
import org.pathmark.adapter.api.server.Statement;

/** Runs each execution as a new clingo process, which reads the facts and the program. */
final class ClingoConnection implements Connection {
  static final String FACTS = "facts.lp";

  /** The exit status for a program that has a model, and no other. */
  private static final int SOLVED = 30;

  private static final long MEMORY_POLL_NANOS = Duration.ofMillis(100).toNanos();
  private static final Duration EXIT_LIMIT = Duration.ofMinutes(1);

  private final EngineSettings settings;
  private final Processes processes;
  private volatile @Nullable Watch running;

  ClingoConnection(EngineSettings settings, Processes processes) {
    this.settings = settings;
    this.processes = processes;
  }

  @Override
  public Statement prepare(Translation.Text text, Result result) {
    return (parameters, timeout, rows) -> {
      Watch watch = new Watch(timeout);
      running = watch;
      try {
        Path program = Files.createTempFile(settings.directory(), "query", ".lp");
        try {
          Files.writeString(program, text.text());
          return solve(command(program, parameters), watch, result, rows);
        } finally {
          Files.delete(program);
        }
      } catch (EngineException e) {
        return new Outcome.Failure(String.valueOf(e.getMessage()));
      } catch (IOException e) {
        return new Outcome.Failure("cannot run the program: " + e.getMessage());
      }
    };
  }

  private Command command(Path program, Map<String, Object> parameters) {
    String file = program.getFileName().toString();
    Command command = Command.of(List.of("clingo", "--verbose=0", "--warn=none", FACTS, file));
    parameters.forEach((name, value) -> command.arguments("--const", name + "=" + term(value)));
    settings
        .options()
        .forEach(
            (name, value) -> command.arguments("--" + name + (value.isEmpty() ? "" : "=" + value)));
    return command.limitMemory(settings.memory()).pipeOutput();
  }

  /** clingo would wrap a number of more than 32 bits around, perhaps onto a node that exists. */
  private static String term(Object value) {
    return value instanceof Long id && id == id.intValue()
        ? id.toString()
        : DatalogTerms.quoted(value.toString());
  }

  private Outcome solve(Command command, Watch watch, Result result, RowSink rows)
      throws EngineException, IOException {
    ChildProcess clingo = processes.start(command);
    Thread watcher = new Thread(() -> watch.over(clingo), "pathmark-clingo");
    watcher.setDaemon(true);
    watcher.start();
    Optional<BigInteger> count = Optional.empty();
    try (InputStream output = clingo.output()) {
      count = result == Result.COUNT ? ClingoOutput.count(output) : ClingoOutput.rows(output, rows);
      clingo.waitFor(EXIT_LIMIT);
    } catch (IOException e) {
      // Killing a process may close its output.
      if (!watch.expired) {
        throw e;
      }
    } finally {
      watch.ended.countDown();
      if (clingo.isAlive()) {
        clingo.kill();
      }
    }
    if (watch.expired) {
      return new Outcome.Timeout(!clingo.isAlive());
    }
    return count.isPresent() && !clingo.isAlive() && clingo.exitStatus() == SOLVED
        ? new Outcome.Answer(count.get())
        : new Outcome.Failure(clingo.describeExit());
  }

  @Override
  public void cancel() {
    Watch watch = running;
    if (watch != null) {
      watch.cancelled = true;
    }
  }

  @Override
  public void close() {
    cancel();
  }

  /** Kills one execution when its time is up, and reads its memory, which needs it running. */
  private static final class Watch {
    private final long start = System.nanoTime();
    private final long limit;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean cancelled;
    private volatile boolean expired;

    Watch(Duration timeout) {
      limit = NANOSECONDS.convert(timeout);
    }

    void over(ChildProcess clingo) {
      try {
        long pause = MEMORY_POLL_NANOS / 16;
        while (!ended.await(Math.min(pause, left()), NANOSECONDS)) {
          if (cancelled || left() <= 0) {
            expired = true;
            clingo.kill();
            return;
          }
          clingo.peakMemory();
          pause = Math.min(2 * pause, MEMORY_POLL_NANOS);
        }
      } catch (InterruptedException e) {
        clingo.kill();
      }
    }

    private long left() {
      return limit - (System.nanoTime() - start);
    }
  }
}
