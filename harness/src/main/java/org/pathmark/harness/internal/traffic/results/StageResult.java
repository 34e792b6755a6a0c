package org.pathmark.harness.internal.traffic.results;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Figures;

/**
 * One number of clients at one rate, on one engine.
 *
 * @param rate the requests that were due in a second; null if each client sent when it was answered
 * @param seconds how long it ran
 * @param checkingSeconds how long its answers and its final state took to check
 * @param failure why the engine could not go on to its end, if so
 */
public record StageResult(
    int clients,
    @Nullable Double rate,
    double seconds,
    Reads reads,
    @Nullable Writes writes,
    Usage usage,
    double checkingSeconds,
    @Nullable String failure) {
  /** The share of the rate below which an engine, or its writer, has not kept up. */
  private static final double KEPT = 0.95;

  /**
   * The queries.
   *
   * @param examples a sentence on the first request of each query that ended in each bad way
   */
  public record Reads(Row all, List<Row> queries, List<Interval> timeline, List<String> examples) {}

  /**
   * The updates. One that the engine acknowledged counts as right.
   *
   * @param lost how many of those were not in the final state; null if that could not be read
   * @param findings sentences on those, and on a write of unknown outcome
   */
  public record Writes(Row row, @Nullable Integer lost, List<String> findings) {
    boolean keptUp() {
      return row.count(Ending.RIGHT) >= KEPT * row.requests();
    }
  }

  /**
   * The processor time that was used.
   *
   * @param seconds the time over which it was measured, which includes the last answers
   * @param engine the engine's seconds, where its processes can be seen
   * @param driver those of Pathmark, with the engine's client library
   * @param machine those of all programs, where that can be seen
   * @param oversleepMs how late clients that were free sent their requests, at the 99th percentile
   */
  public record Usage(
      int cores,
      double seconds,
      @Nullable Double engine,
      double driver,
      @Nullable Double machine,
      @Nullable Double oversleepMs) {
    /** Processor seconds as a share of all cores. */
    double share(double used) {
      return Math.min(1, used / (cores * seconds));
    }
  }

  /**
   * The verdict on all queries together, which also needs the engine and its writes to have held.
   */
  public @Nullable Verdict verdict() {
    Verdict onReads = reads.all().verdict();
    if (onReads == Verdict.WRONG || lostWrites() > 0) {
      return Verdict.WRONG;
    }
    boolean whole = failure == null && keptUp() && (writes == null || writes.keptUp());
    return onReads == null || whole ? onReads : Verdict.MISSES;
  }

  /** How many acknowledged writes are known to be lost. */
  public int lostWrites() {
    return writes == null ? 0 : requireNonNullElse(writes.lost(), 0);
  }

  /** Whether requests were sent as fast as they were due. Some lag is left to the objective. */
  boolean keptUp() {
    Row all = reads.all();
    double backlogMs = requireNonNullElse(all.lag().p50(), 0.0);
    // A queue that grows steadily to this share of the stage has half of it as its median.
    return rate == null
        || (all.count(Ending.SKIPPED) == 0 && backlogMs <= (1 - KEPT) * seconds * 1000 / 2);
  }

  /** The engine's processor seconds for each right answer, with its work on the updates. */
  @Nullable Double cpuPerAnswer() {
    long right = reads.all().count(Ending.RIGHT);
    Double engine = usage.engine();
    return engine == null || right == 0 ? null : engine / right;
  }

  /** Its load in words, such as "16 clients at 200 a second". */
  public String load() {
    return load(clients, rate);
  }

  /** The same before it has run. */
  public static String load(int clients, @Nullable Double rate) {
    return Figures.of(clients, "client", "clients")
        + (rate == null ? "" : " at " + Figures.plain(rate) + " a second");
  }
}
