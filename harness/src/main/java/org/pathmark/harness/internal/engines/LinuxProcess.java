package org.pathmark.harness.internal.engines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What Linux shows of a process. Of one that has ended, or on another system, it shows nothing. */
final class LinuxProcess {
  /** The unit of the times in a status, which Linux keeps the same whatever its clock. */
  static final Duration TICK = Duration.ofMillis(10);

  private static final int OWN_TIME = 11;
  private static final int CHILDREN_TIME = 13;

  private final Path folder;

  /** The fields that follow the process's name, which is in brackets and may hold anything. */
  private final List<String> status;

  LinuxProcess(ProcessHandle process) {
    folder = Path.of("/proc", Long.toString(process.pid()));
    String line = read(folder.resolve("stat"));
    status =
        line.isEmpty()
            ? List.of()
            : List.of(line.substring(line.lastIndexOf(')') + 2).split(" ", -1));
  }

  static String read(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException endedOrNotLinux) {
      return "";
    }
  }

  boolean isVisible() {
    return !status.isEmpty();
  }

  /** The letter for its state. */
  char state() {
    return isVisible() ? status.get(0).charAt(0) : '?';
  }

  /** Its processor time, with that of its children that have ended. */
  long ticks() {
    return ticksAt(OWN_TIME) + ticksOfEndedChildren();
  }

  long ticksOfEndedChildren() {
    return ticksAt(CHILDREN_TIME);
  }

  /** Adds the time in user mode to that in the kernel, which follows it. */
  private long ticksAt(int field) {
    return isVisible()
        ? Long.parseLong(status.get(field)) + Long.parseLong(status.get(field + 1))
        : 0;
  }

  /** The processor time of each living thread, which is far finer than a tick. */
  Map<Path, Long> nanosOfThreads() {
    Map<Path, Long> nanos = new HashMap<>();
    try (Stream<Path> threads = Files.list(folder.resolve("task"))) {
      threads.forEach(
          thread -> {
            String line = read(thread.resolve("schedstat"));
            if (!line.isEmpty()) {
              nanos.put(thread, Long.valueOf(line.substring(0, line.indexOf(' '))));
            }
          });
    } catch (IOException | UncheckedIOException endedOrNotLinux) {
      // The threads that were read before it ended still count.
    }
    return nanos;
  }
}
