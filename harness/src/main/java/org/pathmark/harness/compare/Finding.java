package org.pathmark.harness.compare;

import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Figures;

/**
 * The verdict on one query or one group of queries.
 *
 * @param engine the engine, or the two that are compared
 * @param subject the query with its graph's size, or the workload
 * @param change the ratio, where both runs have a time
 * @param detail the two times or statuses of a query, or the size of a group
 */
record Finding(
    String engine, String subject, Verdict verdict, Judge.@Nullable Change change, String detail) {
  static Finding timed(String engine, String subject, Judge.Change change, String detail) {
    return new Finding(engine, subject, change.verdict(), change, detail);
  }

  String interval() {
    return change == null
        ? ""
        : (change.confident() ? "" : "samples ")
            + Figures.rounded(change.low())
            + " to "
            + Figures.rounded(change.high());
  }

  String sentence() {
    String ratio =
        change == null
            ? ""
            : "ratio " + Figures.fixed(change.ratio(), 2) + " (" + interval() + "), ";
    return verdict.label() + ": " + ratio + detail;
  }
}
