package org.pathmark.harness.internal.engines;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much processor time has gone to anything but Pathmark and the processes that it started, at
 * one moment. What the host takes from a virtual machine counts too.
 *
 * @param cores those of the whole machine
 */
public record OtherPrograms(long atNanos, int cores, long ticks) {
  /**
   * In a line of /proc/stat, the times that are not idle: user, nice, system, interrupts, stolen.
   */
  private static final int[] BUSY_FIELDS = {1, 2, 3, 6, 7, 8};

  /** The present reading, on Linux. */
  public static Optional<OtherPrograms> now() {
    List<String> lines =
        LinuxProcess.read(Path.of("/proc/stat"))
            .lines()
            .filter(line -> line.startsWith("cpu"))
            .toList();
    if (lines.size() < 2) {
      return Optional.empty();
    }
    String[] all = lines.get(0).split(" +", -1);
    long busy =
        IntStream.of(BUSY_FIELDS)
            .filter(field -> field < all.length)
            .mapToLong(field -> Long.parseLong(all[field]))
            .sum();
    ProcessHandle self = ProcessHandle.current();
    long ours =
        Stream.concat(Stream.of(self), self.descendants())
            .mapToLong(process -> new LinuxProcess(process).ticks())
            .sum();
    return Optional.of(new OtherPrograms(System.nanoTime(), lines.size() - 1, busy - ours));
  }

  /** The time that has passed since an earlier reading. */
  public double msSince(OtherPrograms earlier) {
    return (atNanos - earlier.atNanos) / 1e6;
  }

  /** How many cores they have used since then, on average. */
  public double coresSince(OtherPrograms earlier) {
    double usedMs = (double) ((ticks - earlier.ticks) * LinuxProcess.TICK.toMillis());
    return Math.max(0, Math.min(cores, usedMs / msSince(earlier)));
  }
}
