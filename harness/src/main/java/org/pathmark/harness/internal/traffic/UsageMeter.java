package org.pathmark.harness.internal.traffic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.traffic.results.StageResult;

/** Measures who uses the cores, from when it is made. */
final class UsageMeter {
  private static final Path MACHINE = Path.of("/proc/stat");

  /**
   * In that file's first line: user, nice, system, irq, softirq and steal, in hundredths of a
   * second.
   */
  private static final int[] BUSY_FIELDS = {1, 2, 3, 6, 7, 8};

  private final int cores = Runtime.getRuntime().availableProcessors();
  private final SupervisedEngine engine;
  private final long start = System.nanoTime();
  private final Optional<Duration> engineBefore;
  private final Duration driverBefore = driver();
  private final Optional<Duration> machineBefore = machine();

  UsageMeter(SupervisedEngine engine) {
    this.engine = engine;
    engineBefore = engine.processorTime();
  }

  /** The use so far. An engine that has died has taken its count with it. */
  StageResult.Usage read(boolean engineLives, @Nullable Double oversleepMs) {
    return new StageResult.Usage(
        cores,
        (System.nanoTime() - start) / 1e9,
        engineLives ? seconds(engineBefore, engine.processorTime()) : null,
        driver().minus(driverBefore).toNanos() / 1e9,
        seconds(machineBefore, machine()),
        oversleepMs);
  }

  private static @Nullable Double seconds(Optional<Duration> before, Optional<Duration> after) {
    return before
        .flatMap(earlier -> after.map(later -> later.minus(earlier)))
        .filter(used -> !used.isNegative())
        .map(used -> used.toNanos() / 1e9)
        .orElse(null);
  }

  private static Duration driver() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /**
   * The time of all programs, on Linux, unless a container has only some of the machine's cores.
   */
  private Optional<Duration> machine() {
    try {
      List<String> lines = Files.readAllLines(MACHINE);
      if (lines.stream().filter(line -> line.matches("cpu\\d.*")).count() != cores) {
        return Optional.empty();
      }
      String[] fields = lines.get(0).split(" +", -1);
      return Optional.of(
          Duration.ofMillis(
              10 * IntStream.of(BUSY_FIELDS).mapToLong(i -> Long.parseLong(fields[i])).sum()));
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
