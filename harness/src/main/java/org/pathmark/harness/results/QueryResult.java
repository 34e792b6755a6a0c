package org.pathmark.harness.results;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * How a task ended: a row of {@code queries.csv}.
 *
 * @param task the engine, graph and query
 * @param selectivity the class that the query claims, if any
 * @param status the verdict; where engines were checked against each other, it may be wrong
 *     although every sample is ok
 * @param count the engine's answer, if it gave one and then neither failed nor timed out. With
 *     parameters, it is the sum over their rows
 * @param expected the evaluator's count, unless it gave up
 * @param checked what the answer was compared with
 * @param coldMs the mean of the cold runs, if the status is ok and none of them timed out
 * @param warmMs the mean over the rounds of the trimmed mean of the warm runs, if the status is ok
 * @param message why the status is not ok, or why an ok one has no independent check, or nothing
 * @param samples its executions, in order
 * @param settled whether its times had stopped falling in every round; null without a warm time or
 *     a warm-up
 * @param floorMs the time for an empty request on the processes that gave the warm time, if known
 * @param witnesses where the evaluator gave up, how many independent sources gave this count: the
 *     number of engines or of translations, whichever is smaller
 */
public record QueryResult(
    Task task,
    @Nullable SelectivityClass selectivity,
    Status status,
    @Nullable BigInteger count,
    @Nullable BigInteger expected,
    Check checked,
    @Nullable Double coldMs,
    @Nullable Double warmMs,
    String message,
    List<Sample> samples,
    @Nullable Boolean settled,
    @Nullable Double floorMs,
    @Nullable Integer witnesses) {
  static final List<String> COLUMNS =
      Csv.columns(
          "engine,scenario,nodes,workload,query,selectivity,status,count,expected,cold_ms,warm_ms,"
              + "seed,checked,message,settled,floor_ms,witnesses,style,notes,name");

  /** What an answer was compared with. */
  public enum Check {
    /** The evaluator's count. */
    EVALUATOR,
    /** The other engines' answers, because the evaluator gave up or there is no meaning. */
    ENGINES,
    /** Nothing: there is no answer, or the evaluator gave up and no other engine answered. */
    NONE,
    /** The rows that the user gave. */
    EXPECTED
  }

  public QueryResult {
    samples = List.copyOf(samples);
  }

  /** A result without a warm-up or a count of witnesses. */
  public QueryResult(
      Task task,
      @Nullable SelectivityClass selectivity,
      Status status,
      @Nullable BigInteger count,
      @Nullable BigInteger expected,
      Check checked,
      @Nullable Double coldMs,
      @Nullable Double warmMs,
      String message,
      List<Sample> samples) {
    this(
        task,
        selectivity,
        status,
        count,
        expected,
        checked,
        coldMs,
        warmMs,
        message,
        samples,
        null,
        null,
        null);
  }

  /** Whether the warm time is at most twice the floor, and so says little about the query. */
  public boolean nearFloor() {
    return warmMs != null && floorMs != null && warmMs <= 2 * floorMs;
  }

  String line(Style style, List<String> notes, @Nullable String name) {
    return Csv.line(
        task.engine(),
        task.graph().scenario(),
        task.graph().nodes(),
        task.query().workload(),
        task.query().query(),
        selectivity,
        status,
        count,
        expected,
        coldMs,
        warmMs,
        task.graph().seed(),
        checked,
        message,
        settled,
        floorMs,
        witnesses,
        style,
        String.join("; ", notes),
        name);
  }
}
