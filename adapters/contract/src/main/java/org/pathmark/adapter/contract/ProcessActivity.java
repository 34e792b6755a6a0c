package org.pathmark.adapter.contract;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.Map;

/** Tells what the processes that a test has started are doing. */
final class ProcessActivity {
  private static final Duration INTERVAL = Duration.ofMillis(500);

  private ProcessActivity() {}

  /** A zombie has no command. */
  static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  /** Whether all child processes fall idle. A JVM may go on compiling for a while. */
  static boolean fallsIdle() throws InterruptedException {
    for (int attempt = 0; attempt < 60; attempt++) {
      Map<Long, Long> before = processorMillis();
      Thread.sleep(INTERVAL.toMillis());
      long spent =
          processorMillis().entrySet().stream()
              .mapToLong(now -> Math.max(0, now.getValue() - before.getOrDefault(now.getKey(), 0L)))
              .sum();
      if (spent <= INTERVAL.toMillis() / 20) {
        return true;
      }
    }
    return false;
  }

  private static Map<Long, Long> processorMillis() {
    return ProcessHandle.current()
        .descendants()
        .collect(
            toMap(
                ProcessHandle::pid,
                process -> process.info().totalCpuDuration().orElse(Duration.ZERO).toMillis()));
  }
}
