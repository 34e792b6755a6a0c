package org.pathmark.harness.results;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One execution: a row of {@code samples.csv}.
 *
 * @param task what was executed
 * @param round the round, from 0; each has one cold run and the warm ones after it
 * @param run the execution's number within its task, from 0, counted through all rounds
 * @param cold whether it is the first of its round
 * @param process the number of the engine's process that answered, from 1 for each engine
 * @param status how it ended
 * @param count the engine's answer, if it gave one
 * @param ms the time, if the status is ok
 * @param message why it failed, in one line, or nothing
 * @param settled for a warm run after a warm-up, whether this query's times had stopped falling;
 *     null where the process had settled but the query was too slow to be judged with it
 * @param detail what is known besides of a query that has parameters or own texts
 */
public record Sample(
    Task task,
    int round,
    int run,
    boolean cold,
    int process,
    Status status,
    @Nullable BigInteger count,
    @Nullable Double ms,
    String message,
    @Nullable Boolean settled,
    @Nullable Detail detail) {
  /**
   * The request of one execution, and how its answer was checked.
   *
   * @param parameters their names and values, or nothing
   * @param digest stands for the bag of rows that came; it is empty if the answer was a count
   * @param checked what it was compared with; none if that is left to the other engines
   */
  public record Detail(String parameters, String digest, QueryResult.Check checked) {}

  static final List<String> COLUMNS =
      Csv.columns(
          "engine,scenario,nodes,workload,query,run,phase,status,count,ms,seed,round,process,"
              + "message,settled,parameters,digest,checked");

  public Sample {
    if ((status == Status.OK) != (ms != null) || (status == Status.OK && count == null)) {
      throw new IllegalArgumentException("an ok sample, and no other, has a time and a count");
    }
    if (ms != null && !(ms >= 0 && Double.isFinite(ms))) {
      throw new IllegalArgumentException("a time cannot be " + ms);
    }
    // With one line a sample, a torn record is whatever follows the last line break.
    message = message.replace('\r', ' ').replace('\n', ' ');
  }

  /** A sample of a query without parameters or own texts. */
  public Sample(
      Task task,
      int round,
      int run,
      boolean cold,
      int process,
      Status status,
      @Nullable BigInteger count,
      @Nullable Double ms,
      String message,
      @Nullable Boolean settled) {
    this(task, round, run, cold, process, status, count, ms, message, settled, null);
  }

  /** A sample that no warm-up came before. */
  public Sample(
      Task task,
      int round,
      int run,
      boolean cold,
      int process,
      Status status,
      @Nullable BigInteger count,
      @Nullable Double ms,
      String message) {
    this(task, round, run, cold, process, status, count, ms, message, null);
  }

  /**
   * Whether no further run follows. A cold run that timed out still leaves a try at a warm time.
   */
  public boolean endsItsQuery() {
    return status != Status.OK && !(cold && status == Status.TIMEOUT);
  }

  static Sample of(Csv.Row row) {
    return new Sample(
        row.task(),
        row.small("round"),
        row.small("run"),
        row.text("phase").equals("cold"),
        row.small("process"),
        row.constant("status", Status.class),
        row.optional("count", BigInteger::new),
        row.optional("ms", Double::valueOf),
        row.text("message"),
        row.added("settled", Csv::bool),
        row.added(
            "checked",
            unused ->
                new Detail(
                    row.text("parameters"),
                    row.text("digest").replace("x", ""),
                    row.constant("checked", QueryResult.Check.class))));
  }

  String line() {
    return Csv.line(
        task.engine(),
        task.graph().scenario(),
        task.graph().nodes(),
        task.query().workload(),
        task.query().query(),
        run,
        cold ? "cold" : "warm",
        status,
        count,
        ms,
        task.graph().seed(),
        round,
        process,
        message,
        settled,
        detail == null ? null : detail.parameters(),
        // The letter keeps a spreadsheet from taking it for a number.
        detail == null || detail.digest().isEmpty() ? null : "x" + detail.digest(),
        detail == null ? null : detail.checked());
  }
}
