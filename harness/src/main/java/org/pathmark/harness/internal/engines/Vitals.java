package org.pathmark.harness.internal.engines;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathmark.adapter.api.ChildProcess;

/** What can be seen of an engine from outside: whether its processes work, and whether one died. */
final class Vitals {
  /** An idle JVM still uses a little time. Work is more than one part in this many of a core. */
  private static final int IDLE_SHARE = 50;

  private static final Duration NOTICE_INTERVAL = Duration.ofMinutes(1);

  private final List<ChildProcess> children = new ArrayList<>();
  private final List<ChildProcess> dead = new ArrayList<>();
  private final AtomicLong signs = new AtomicLong();

  synchronized void started(ChildProcess child) {
    forgetEnded();
    children.add(child);
    showProgress();
  }

  /** Takes note of progress that uses no processor time here, such as a download. */
  void showProgress() {
    signs.incrementAndGet();
  }

  /** How a process has died by a signal that was not ours since the last call, if one has. */
  synchronized Optional<String> takeDeath() {
    forgetEnded();
    Optional<String> death = dead.stream().findFirst().map(ChildProcess::describeExit);
    dead.clear();
    return death;
  }

  private void forgetEnded() {
    List<ChildProcess> ended = children.stream().filter(child -> !child.isAlive()).toList();
    ended.stream().filter(ChildProcess::diedUnasked).forEach(dead::add);
    children.removeAll(ended);
  }

  private synchronized List<ProcessHandle> processes() {
    return children.stream()
        .filter(ChildProcess::isAlive)
        .flatMap(child -> ProcessHandle.of(child.pid()).stream())
        .flatMap(root -> Stream.concat(Stream.of(root), root.descendants()))
        .toList();
  }

  /**
   * Judges the call that this thread is about to make. Each time that it is asked, it tells why the
   * call is stuck, if it is.
   *
   * @param unseen how long a call may show no work where no process can be seen doing it
   * @param remote whether the work is done elsewhere, even if there are processes here
   */
  Supplier<Optional<String>> stall(
      Patience patience, Duration unseen, boolean remote, Consumer<String> notices) {
    long caller = Thread.currentThread().getId();
    return new Supplier<>() {
      private long lastCheck = System.nanoTime();
      private long lastWork = lastCheck;
      private long lastRunning = lastCheck;
      private long lastNotice = lastCheck;
      private long signsSeen = signs.get();
      private long cpuSeen;

      @Override
      public Optional<String> get() {
        long now = System.nanoTime();
        List<ProcessHandle> processes = processes();
        List<Character> states =
            processes.stream().map(LinuxProcess::new).map(LinuxProcess::state).toList();
        long cpu =
            cpuNanos(processes) + ManagementFactory.getThreadMXBean().getThreadCpuTime(caller);
        // The sum falls when a process ends, which is progress too. D is the wait for a disk.
        if (Math.abs(cpu - cpuSeen) > (now - lastCheck) / IDLE_SHARE
            || signs.get() != signsSeen
            || states.contains('D')) {
          lastWork = now;
          lastNotice = now;
        }
        lastRunning = states.contains('T') ? lastRunning : now;
        lastCheck = now;
        cpuSeen = cpu;
        signsSeen = signs.get();

        if (now - lastRunning > patience.suspended().toNanos()) {
          return Optional.of("its process was suspended by a signal");
        }
        Duration idle = Duration.ofNanos(now - lastWork);
        Duration limit = remote || processes.isEmpty() ? unseen : patience.idle();
        String silence = "it showed no work for " + idle.toSeconds() + " s";
        if (idle.compareTo(limit) > 0) {
          return Optional.of(silence);
        }
        if (now - lastNotice > NOTICE_INTERVAL.toNanos()) {
          lastNotice = now;
          notices.accept(silence + ", of the " + limit.toSeconds() + " s allowed");
        }
        return Optional.empty();
      }
    };
  }

  private static long cpuNanos(List<ProcessHandle> processes) {
    return processes.stream()
        .flatMap(process -> process.info().totalCpuDuration().stream())
        .mapToLong(Duration::toNanos)
        .sum();
  }

  /**
   * The processor time of the engine's processes, on Linux. That of a process that has ended is
   * found with its parent, which may be this JVM, so only the difference of two readings has a
   * meaning.
   */
  Optional<Duration> processorTime() {
    LinuxProcess own = new LinuxProcess(ProcessHandle.current());
    long ticks =
        own.ticksOfEndedChildren()
            + processes().stream().map(LinuxProcess::new).mapToLong(LinuxProcess::ticks).sum();
    return own.isVisible() ? Optional.of(LinuxProcess.TICK.multipliedBy(ticks)) : Optional.empty();
  }

  Optional<ProcessorReading> processorReading() {
    return ProcessorReading.of(processes());
  }
}
