package org.pathmark.harness.internal.traffic.results;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The requests of one query in one stage, or of all queries, or the writes.
 *
 * @param name the query's; empty for all together
 * @param perSecond the right answers that came within the stage's time
 * @param response from when a request was due until its answer. One that was given up counts with
 *     the time that it had waited
 * @param service from when it was sent
 * @param lag from when it was due until it was sent
 * @param objectiveMs the response time at the objective's percentile
 * @param late the requests that had no good answer within the objective's time
 * @param verdict null if there is no objective and nothing was wrong
 * @param parts equal parts of the stage, whose spread shows how steady the figures are
 */
public record Row(
    String name,
    Map<Ending, Long> endings,
    double perSecond,
    Times response,
    Times service,
    Times lag,
    @Nullable Double objectiveMs,
    long late,
    @Nullable Verdict verdict,
    List<Interval> parts) {
  public Row {
    endings = Collections.unmodifiableMap(new TreeMap<>(endings));
    parts = List.copyOf(parts);
  }

  /** How many ended so. */
  public long count(Ending ending) {
    return endings.getOrDefault(ending, 0L);
  }

  /** How many reached the engine. */
  public long sent() {
    return Stream.of(Ending.values()).filter(Ending::wasSent).mapToLong(this::count).sum();
  }

  /** How many were due. */
  public long requests() {
    return Stream.of(Ending.values()).mapToLong(this::count).sum();
  }

  /** Whether its response times are lower bounds, since some requests were given up. */
  boolean lowerBounds() {
    return count(Ending.TIMEOUT) + count(Ending.SKIPPED) > 0;
  }
}
