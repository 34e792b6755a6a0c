package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.commons.io.file.PathUtils;
import org.pathmark.adapter.api.server.Connection;
import org.pathmark.adapter.api.server.RowSink;

/**
 * A child JVM that hosts an embedded engine, so that the engine can be killed and its memory is its
 * own. The child's main method calls {@link WorkerLoop#serve}. Calls take turns; {@link
 * Processes#kill} makes the running one fail.
 */
public final class Worker {
  private static final Duration TRIAL_LIMIT = Duration.ofMinutes(2);

  private final ChildProcess process;
  private final BufferedReader replies;
  private final Path log;
  private final Lock turn = new ReentrantLock();

  private Worker(ChildProcess process, Path log) {
    this.process = process;
    this.replies = new BufferedReader(new InputStreamReader(process.output(), UTF_8));
    this.log = log;
  }

  /**
   * The command for a worker whose engine is native code, and so needs little heap. Its class path
   * is these jars, the main class's own and this one's.
   */
  public static Command command(Class<?> main, List<Path> jars) {
    List<Path> classpath = new ArrayList<>(jars);
    classpath.add(Command.locationOf(main));
    classpath.add(Command.locationOf(Worker.class));
    List<String> options =
        List.of(
            "-Xms16m",
            "-Xmx128m",
            "-XX:+UseSerialGC",
            "-XX:-CreateCoredumpOnCrash",
            "-Djava.io.tmpdir=tmp");
    return Command.java(options, classpath, main.getName()).pipeOutput();
  }

  /** Starts a {@link #command}, after killing whatever else these processes run. */
  public static Worker start(Command command, Processes processes, EngineSettings settings)
      throws EngineException {
    processes.kill();
    // A killed JVM leaves behind the native libraries that it unpacked.
    Path temporary = settings.directory().resolve("tmp");
    try {
      PathUtils.cleanDirectory(Files.createDirectories(temporary));
    } catch (IOException e) {
      throw new EngineException("cannot empty " + temporary + ": " + e.getMessage(), e);
    }
    return new Worker(processes.start(command), settings.log());
  }

  /**
   * Starts a worker in a temporary folder for one request, and tells why that failed, if it did. It
   * serves {@link EngineProvider#loadFailure}.
   */
  public static Optional<String> trial(Command command, List<String> request)
      throws EngineException {
    try {
      Path folder = Files.createTempDirectory("pathmark-trial-");
      EngineSettings settings = EngineSettings.builder("the trial", folder).build();
      try (Processes processes = new Processes(settings)) {
        Worker worker = start(command, processes, settings);
        try {
          return worker.call(request, TRIAL_LIMIT).isPresent()
              ? Optional.empty()
              : Optional.of("the trial did not end");
        } catch (EngineException e) {
          return Optional.of(
              String.valueOf(e.getMessage()).replace(" (see " + settings.log() + ")", ""));
        }
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    } catch (IOException e) {
      throw new EngineException("cannot use a temporary folder: " + e, e);
    }
  }

  /**
   * A connection to the child's {@link HostedConnection}. All connections share that one, and take
   * turns.
   *
   * @param grace how long a cancelled execution may take to end before the child is killed
   */
  public Connection connect(Duration grace) throws EngineException {
    if (!process.isAlive()) {
      throw new EngineException(process.describeExit());
    }
    return new WorkerConnection(this, process, grace);
  }

  /** Sends a request and waits for the reply. What the child's handler throws is thrown here. */
  public List<String> call(List<String> request) throws EngineException {
    turn.lock();
    try {
      send(request);
      return receive(RowSink.NONE);
    } finally {
      turn.unlock();
    }
  }

  /** The same with a time limit, after which the child is killed and there is no reply. */
  public Optional<List<String>> call(List<String> request, Duration limit) throws EngineException {
    WorkerCall call = new WorkerCall(process, Duration.ZERO);
    try {
      List<String> reply = call(request, limit, call, RowSink.NONE);
      return call.killed() ? Optional.empty() : Optional.of(reply);
    } catch (EngineException e) {
      if (call.killed()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The same unless another call is running. It tells whether the child did what was asked. */
  public boolean callIfIdle(List<String> request, Duration limit) {
    if (!turn.tryLock()) {
      return false;
    }
    try {
      return call(request, limit).isPresent();
    } catch (EngineException e) {
      return false;
    } finally {
      turn.unlock();
    }
  }

  List<String> call(List<String> request, Duration limit, WorkerCall call, RowSink rows)
      throws EngineException {
    turn.lock();
    try {
      call.cancelAfter(limit);
      send(request);
      call.sent();
      return receive(rows);
    } finally {
      call.end();
      turn.unlock();
    }
  }

  private void send(List<String> request) throws EngineException {
    try {
      process.input().write(WorkerLoop.encode(request));
      process.input().flush();
    } catch (IOException e) {
      throw new EngineException(process.describeExit(), e);
    }
  }

  private List<String> receive(RowSink rows) throws EngineException {
    try {
      for (String line = replies.readLine(); line != null; line = replies.readLine()) {
        int mark = line.indexOf(WorkerLoop.MARK);
        if (mark < 0) {
          // The JVM and native libraries write to standard output too.
          Files.writeString(log, line + "\n", APPEND);
        } else if (!line.startsWith(WorkerLoop.ROWS, mark)) {
          List<String> reply = WorkerLoop.decode(line.substring(mark));
          if (!reply.get(0).equals(WorkerLoop.DONE)) {
            throw new EngineException(reply.get(1));
          }
          return reply.subList(1, reply.size());
        } else if (line.endsWith(WorkerLoop.END_OF_ROWS)) {
          int end = line.length() - WorkerLoop.END_OF_ROWS.length();
          String batch = line.substring(mark + WorkerLoop.ROWS.length(), end);
          PipeValues.readRows(Base64.getDecoder().decode(batch), rows);
        } else {
          process.kill();
          throw new EngineException("its rows broke off: " + process.describeExit());
        }
      }
    } catch (IOException e) {
      throw new EngineException(process.describeExit(), e);
    } catch (RuntimeException e) {
      // The next call would take the rest of this reply for its own.
      process.kill();
      throw e;
    }
    throw new EngineException(process.describeExit());
  }
}
