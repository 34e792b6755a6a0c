package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.file.PathUtils;

/**
 * A child JVM that hosts an embedded engine, so that the engine can be killed and its memory is its
 * own. The child's main method calls {@link WorkerLoop#serve}. One thread calls at a time; {@link
 * Processes#kill} makes that call fail.
 */
public final class Worker {
  private static final ScheduledThreadPoolExecutor ALARMS = alarms();
  private static final Duration TRIAL_LIMIT = Duration.ofMinutes(2);

  private final ChildProcess process;
  private final BufferedReader replies;
  private final Path log;

  private Worker(ChildProcess process, Path log) {
    this.process = process;
    this.replies = new BufferedReader(new InputStreamReader(process.output(), UTF_8));
    this.log = log;
  }

  private static ScheduledThreadPoolExecutor alarms() {
    var alarms =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "pathmark-worker-alarms");
              thread.setDaemon(true);
              return thread;
            });
    alarms.setRemoveOnCancelPolicy(true);
    return alarms;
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
            "-XX:TieredStopAtLevel=1",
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

  /** Sends a request and waits for the reply. What the child's handler throws is thrown here. */
  public List<String> call(List<String> request) throws EngineException {
    try {
      process.input().write(WorkerLoop.encode(request));
      process.input().flush();
      for (String line = replies.readLine(); line != null; line = replies.readLine()) {
        int mark = line.indexOf(WorkerLoop.MARK);
        if (mark >= 0) {
          List<String> reply = WorkerLoop.decode(line.substring(mark));
          if (!reply.get(0).equals(WorkerLoop.DONE)) {
            throw new EngineException(reply.get(1));
          }
          return reply.subList(1, reply.size());
        }
        // The JVM and native libraries write to standard output too.
        Files.writeString(log, line + "\n", APPEND);
      }
    } catch (IOException e) {
      throw new EngineException(process.describeExit(), e);
    }
    throw new EngineException(process.describeExit());
  }

  /** The same with a time limit, after which the child is killed and there is no reply. */
  public Optional<List<String>> call(List<String> request, Duration limit) throws EngineException {
    AtomicBoolean settled = new AtomicBoolean();
    Runnable expire =
        () -> {
          if (!settled.getAndSet(true)) {
            process.kill();
          }
        };
    Future<?> alarm = ALARMS.schedule(expire, limit.toNanos(), NANOSECONDS);
    try {
      List<String> reply = call(request);
      return settled.getAndSet(true) ? Optional.empty() : Optional.of(reply);
    } catch (EngineException e) {
      if (settled.getAndSet(true)) {
        return Optional.empty();
      }
      throw e;
    } finally {
      alarm.cancel(false);
    }
  }
}
