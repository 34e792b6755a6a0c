package org.pathmark.adapter.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A process and its descendants. One that was seen once is still known after its parent dies. */
final class ProcessTree {
  private static final Duration KILL_WAIT = Duration.ofSeconds(30);
  private static final long POLL_NANOS = 2_000_000;

  private final ProcessHandle root;
  private final Set<ProcessHandle> seen = new LinkedHashSet<>();
  private long peak;

  ProcessTree(ProcessHandle root) {
    this.root = root;
    seen.add(root);
  }

  /** Adds up the members' high-water marks. Shared memory, such as a buffer pool, counts once. */
  synchronized OptionalLong peakMemory() {
    long own = 0;
    long shared = 0;
    for (ProcessHandle member : members()) {
      List<String> status = status(member);
      long mapped = bytes(status, "RssShmem:");
      own += bytes(status, "VmHWM:") - mapped;
      shared = Math.max(shared, mapped);
    }
    peak = Math.max(peak, own + shared);
    return peak == 0 ? OptionalLong.empty() : OptionalLong.of(peak);
  }

  void kill() {
    List<ProcessHandle> members = members();
    members.forEach(ProcessHandle::destroyForcibly);
    await(KILL_WAIT, () -> !root.isAlive() && members.stream().noneMatch(ProcessTree::runs));
  }

  boolean awaitRoot(Duration limit) {
    return await(limit, () -> !root.isAlive());
  }

  private synchronized List<ProcessHandle> members() {
    seen.removeIf(member -> !member.isAlive());
    if (root.isAlive()) {
      root.descendants().forEach(seen::add);
    }
    return List.copyOf(seen);
  }

  /** An orphan stays a zombie for ever in a container whose first process reaps nothing. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && status(process).stream().noneMatch(s -> s.startsWith("State:\tZ"));
  }

  /** Waits through an interrupt, because cleaning up must not be cut short. */
  private static boolean await(Duration limit, BooleanSupplier done) {
    long deadline = System.nanoTime() + limit.toNanos();
    boolean interrupted = false;
    while (!done.getAsBoolean() && System.nanoTime() - deadline < 0) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(POLL_NANOS);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return done.getAsBoolean();
  }

  private static List<String> status(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"), ISO_8859_1);
    } catch (IOException e) {
      // The process has just ended, or this is not Linux.
      return List.of();
    }
  }

  private static long bytes(List<String> status, String field) {
    return status.stream()
        .filter(line -> line.startsWith(field))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024)
        .sum();
  }
}
