package org.pathmark.harness.internal.traffic.results;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Counts requests into a {@link Row}, in memory that does not grow with their number. Times are
 * nanoseconds since the start of the stage. Any thread may add to it.
 */
public final class Tally {
  private static final int PARTS = 5;

  private final String name;
  private final @Nullable Objective objective;
  private final long planned;
  private final Map<Ending, Long> endings = new EnumMap<>(Ending.class);
  private final Histogram response = new Histogram(3);
  private final Histogram service = new Histogram(3);
  private final Histogram lag = new Histogram(3);
  private final Intervals parts;
  private long rightInTime;
  private long late;

  /** For a stage of this length. */
  public Tally(String name, Duration stage, @Nullable Objective objective) {
    this.name = name;
    this.objective = objective;
    planned = stage.toNanos();
    parts = new Intervals(stage, PARTS);
  }

  /** A request that was not sent is done when it is given up. */
  public synchronized void add(Ending ending, long due, long sent, long done) {
    endings.merge(ending, 1L, Long::sum);
    parts.add(ending, due, done);
    // Leaving out the requests that were given up would make an overloaded engine look quick.
    if (ending.isTimed() || ending.isGivenUp()) {
      response.recordValue((done - due) / 1000);
      lag.recordValue((sent - due) / 1000);
      if (ending.wasSent()) {
        service.recordValue((done - sent) / 1000);
      }
    }
    if (ending == Ending.RIGHT && done <= planned) {
      rightInTime++;
    }
    if (objective != null && (!ending.isTimed() || done - due > objective.ms() * 1e6)) {
      late++;
    }
  }

  /**
   * The figures.
   *
   * @param end how long the stage really ran
   * @param mayTear whether the engine's manual allows a torn read
   */
  public synchronized Row row(long end, boolean mayTear) {
    Map<Ending, Long> counts = new EnumMap<>(Ending.class);
    for (Ending ending : Ending.values()) {
      counts.put(ending, endings.getOrDefault(ending, 0L));
    }
    long wrong =
        endings.getOrDefault(Ending.WRONG, 0L)
            + endings.getOrDefault(Ending.STALE, 0L)
            + (mayTear ? 0 : endings.getOrDefault(Ending.TORN, 0L));
    Verdict inTime =
        objective == null
            ? null
            : objective.judge(endings.values().stream().mapToLong(Long::longValue).sum(), late);
    return new Row(
        name,
        counts,
        rightInTime * 1e9 / Math.max(1, end),
        Times.of(response),
        Times.of(service),
        Times.of(lag),
        objective == null ? null : Times.at(response, objective.percentile()),
        late,
        wrong > 0 ? Verdict.WRONG : inTime,
        parts.until(end));
  }
}
