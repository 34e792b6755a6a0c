package org.pathmark.harness.results;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * How a task ended: a row of {@code queries.csv}.
 *
 * @param task the engine, graph and query
 * @param selectivity the class that the query claims, if any
 * @param status the verdict; where engines were checked against each other, it may be wrong
 *     although every sample is ok
 * @param count the engine's answer, if it gave one and then neither failed nor timed out
 * @param expected the evaluator's count, unless it gave up
 * @param checked what the answer was compared with
 * @param coldMs the mean of the cold runs, if the status is ok
 * @param warmMs the mean over the rounds of the trimmed mean of the warm runs, if the status is ok
 * @param message why the status is not ok, or nothing
 * @param samples its executions, in order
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
    List<Sample> samples) {
  static final List<String> COLUMNS =
      Csv.columns(
          "engine,scenario,nodes,workload,query,selectivity,status,count,expected,cold_ms,warm_ms,"
              + "seed,checked,message");

  /** What an answer was compared with. */
  public enum Check {
    /** The evaluator's count. */
    EVALUATOR,
    /** The other engines' answers, because the evaluator gave up. */
    ENGINES,
    /** Nothing: there is no answer, or the evaluator gave up and no other engine answered. */
    NONE
  }

  public QueryResult {
    samples = List.copyOf(samples);
  }

  String line() {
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
        message);
  }
}
