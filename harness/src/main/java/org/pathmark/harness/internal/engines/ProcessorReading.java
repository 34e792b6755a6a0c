package org.pathmark.harness.internal.engines;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The processor time of an engine's threads at one moment, fine enough for a single query. A thread
 * that ends between two readings is lost, but a whole process that ends is found with its parent.
 */
public final class ProcessorReading {
  private final Map<Path, Long> nanosOfThreads = new HashMap<>();
  private long ticksOfEndedChildren;

  private ProcessorReading() {}

  static Optional<ProcessorReading> of(List<ProcessHandle> processes) {
    ProcessorReading reading = new ProcessorReading();
    for (ProcessHandle handle : processes) {
      LinuxProcess process = new LinuxProcess(handle);
      reading.nanosOfThreads.putAll(process.nanosOfThreads());
      reading.ticksOfEndedChildren += process.ticksOfEndedChildren();
    }
    // A kernel that keeps no times of threads gives zeros.
    return reading.nanosOfThreads.values().stream().anyMatch(nanos -> nanos > 0)
        ? Optional.of(reading)
        : Optional.empty();
  }

  /** The milliseconds that the engine has used since an earlier reading. */
  public double msSince(ProcessorReading earlier) {
    long nanos =
        LinuxProcess.TICK.toNanos()
            * Math.max(0, ticksOfEndedChildren - earlier.ticksOfEndedChildren);
    for (Map.Entry<Path, Long> thread : nanosOfThreads.entrySet()) {
      nanos +=
          Math.max(0, thread.getValue() - earlier.nanosOfThreads.getOrDefault(thread.getKey(), 0L));
    }
    return nanos / 1e6;
  }
}
