package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/** A program that {@link Processes} started, with its descendants. Any thread may call it. */
public final class ChildProcess {
  /** Holds the program back until its watchdog runs. The exec keeps the process id. */
  private static final String GATE = "read -r _ && exec \"$@\"";

  /** A session of its own keeps signals meant for the harness from a child and its watchdog. */
  private static final Optional<Path> SETSID = Command.find("setsid");

  /** A program that a signal ended has this plus the signal's number for its status. */
  private static final int SIGNALLED = 128;

  private static final Duration POLL = Duration.ofMillis(20);

  private final String name;
  private final Path log;
  private final long logStart;
  private final Process process;
  private final Process watchdog;
  private final ProcessTree tree;
  private volatile boolean toldToEnd;

  private ChildProcess(EngineSettings settings, long logStart, Process process, Process watchdog) {
    this.name = settings.name();
    this.log = settings.log();
    this.logStart = logStart;
    this.process = process;
    this.watchdog = watchdog;
    this.tree = new ProcessTree(process.toHandle());
  }

  static ChildProcess start(Command command, EngineSettings settings) throws EngineException {
    Path log = settings.log().toAbsolutePath();
    Redirect toLog = Redirect.appendTo(log.toFile());
    Map<String, String> variables = new HashMap<>();
    ProcessBuilder builder =
        shell(GATE, command.resolve(settings, variables))
            .directory(settings.directory().toFile())
            .redirectOutput(command.isPiped() ? Redirect.PIPE : toLog)
            .redirectError(toLog);
    // Crash reports list the environment, so passwords for other servers stay out of it.
    builder
        .environment()
        .keySet()
        .removeIf(variable -> variable.matches("PATHMARK_.*_(PASSWORD|TOKEN)"));
    builder.environment().putAll(variables);
    try {
      Files.createDirectories(requireNonNull(log.getParent()));
      long logStart = log.toFile().length();
      Process process = builder.start();
      try {
        Process watchdog = watch(process);
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
        return new ChildProcess(settings, logStart, process, watchdog);
      } catch (IOException e) {
        process.destroyForcibly();
        throw e;
      }
    } catch (IOException e) {
      throw new EngineException("cannot start " + settings.name() + ": " + e.getMessage(), e);
    }
  }

  private static Process watch(Process process) throws IOException {
    try (InputStream in = requireNonNull(ChildProcess.class.getResourceAsStream("watchdog.sh"))) {
      // The script shows in process listings, so its comments are left out.
      String script = new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^ *#.*\n", "");
      Process watchdog =
          shell(script, List.of(Long.toString(process.pid())))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      // Once the child has ended, its id may go to a stranger.
      var unused = process.onExit().thenRun(watchdog::destroyForcibly);
      return watchdog;
    }
  }

  private static ProcessBuilder shell(String script, List<String> arguments) {
    List<String> words = new ArrayList<>();
    SETSID.ifPresent(setsid -> words.add(setsid.toString()));
    words.addAll(List.of("/bin/sh", "-c", script, "sh"));
    words.addAll(arguments);
    return new ProcessBuilder(words);
  }

  /** The program's process id. */
  public long pid() {
    return process.pid();
  }

  /** Whether the program itself still runs. */
  public boolean isAlive() {
    return process.isAlive();
  }

  /** The program's standard input. It stays open until the caller closes it. */
  public OutputStream input() {
    return process.getOutputStream();
  }

  /** The program's standard output, if the command {@linkplain Command#pipeOutput piped} it. */
  public InputStream output() {
    return process.getInputStream();
  }

  /** Asks again and again until the server is ready. Kills it if that takes longer than this. */
  public void awaitReady(Duration limit, BooleanSupplier ready) throws EngineException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!ready.getAsBoolean()) {
      if (waitFor(POLL)) {
        throw new EngineException(describeExit());
      }
      if (System.nanoTime() - deadline > 0) {
        kill();
        throw new EngineException(name + " was not ready in " + limit.toSeconds() + " s" + tail());
      }
    }
  }

  /** Waits for a tool to end with status 0, noting its memory. Kills it after the limit. */
  public void awaitSuccess(Duration limit) throws EngineException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!waitFor(POLL.multipliedBy(10))) {
      tree.peakMemory();
      if (System.nanoTime() - deadline > 0) {
        kill();
        throw new EngineException(name + " did not end in " + limit.toSeconds() + " s" + tail());
      }
    }
    if (exitStatus() != 0) {
      throw new EngineException(describeExit());
    }
  }

  /** Waits at most this long, and tells whether the program has ended. */
  public boolean waitFor(Duration limit) throws EngineException {
    try {
      return process.waitFor(limit.toNanos(), NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new EngineException("interrupted while waiting for " + name, e);
    }
  }

  /** The status with which the program has ended. */
  public int exitStatus() {
    return process.exitValue();
  }

  /**
   * Whether a signal has ended the program that came from neither {@link #stop} nor {@link #kill}.
   */
  public boolean diedUnasked() {
    return !isAlive() && !toldToEnd && exitStatus() > SIGNALLED;
  }

  /** One line on how the program ended, with the cause that it logged. */
  public String describeExit() {
    boolean ended = tree.awaitRoot(Duration.ofSeconds(2)) && !process.onExit().join().isAlive();
    return name + (ended ? " ended with status " + exitStatus() : " stopped answering") + tail();
  }

  /**
   * The highest resident memory of the program and its descendants together, in bytes, on Linux. A
   * descendant is counted only if it runs at some call of this method, or at the stop.
   */
  public OptionalLong peakMemory() {
    return tree.peakMemory();
  }

  /** Sends SIGTERM, waits at most this long for the program to end, and kills what is left. */
  public void stop(Duration grace) {
    toldToEnd |= isAlive();
    tree.peakMemory();
    process.toHandle().destroy();
    tree.awaitRoot(grace);
    kill();
  }

  /** Kills the program and its descendants, and waits for them. It may be called again. */
  public void kill() {
    toldToEnd |= isAlive();
    tree.peakMemory();
    tree.kill();
    watchdog.destroyForcibly().onExit().join();
  }

  private String tail() {
    return LogExcerpt.of(log, logStart).map(line -> ": " + line + " (see " + log + ")").orElse("");
  }
}
