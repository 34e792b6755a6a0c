package org.pathmark.harness.internal.traffic.results;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Counts the reads of a stage for each query, for all together, and over time. Times are
 * nanoseconds since its start. Any thread may add to it.
 */
public final class StageTally {
  private static final int MOST_INTERVALS = 60;

  private final Tally all;
  private final List<Tally> queries;
  private final Intervals timeline;
  private final Histogram oversleep = new Histogram(2);

  /** The first example of each ending of each query, in an order that no thread can change. */
  private final Map<Ending, Map<Integer, String>> examples = new EnumMap<>(Ending.class);

  /** For queries of these names, in a stage of this length. */
  public StageTally(List<String> names, Duration stage, @Nullable Objective objective) {
    all = new Tally("", stage, objective);
    queries = names.stream().map(name -> new Tally(name, stage, objective)).toList();
    timeline = new Intervals(stage, (int) Math.max(1, Math.min(MOST_INTERVALS, stage.toSeconds())));
  }

  /** As for {@link Tally#add}. */
  public synchronized void add(int query, Ending ending, long due, long sent, long done) {
    all.add(ending, due, sent, done);
    queries.get(query).add(ending, due, sent, done);
    timeline.add(ending, due, done);
  }

  /** Keeps a sentence on a request, unless there is one for that query and ending. */
  public synchronized void example(int query, Ending ending, Supplier<String> sentence) {
    examples
        .computeIfAbsent(ending, first -> new TreeMap<>())
        .computeIfAbsent(query, unused -> sentence.get());
  }

  /**
   * Takes how late a client that was free sent its request, for which the engine is not to blame.
   */
  public synchronized void overslept(long nanos) {
    oversleep.recordValue(nanos / 1000);
  }

  /** The 99th percentile of that, if there were enough. */
  public synchronized @Nullable Double oversleepMs() {
    return Times.at(oversleep, 99);
  }

  /** The figures, with the arguments of {@link Tally#row}. */
  public synchronized StageResult.Reads reads(long end, boolean mayTear) {
    return new StageResult.Reads(
        all.row(end, mayTear),
        queries.stream().map(query -> query.row(end, mayTear)).toList(),
        timeline.until(end),
        examples.values().stream().flatMap(byQuery -> byQuery.values().stream()).toList());
  }
}
