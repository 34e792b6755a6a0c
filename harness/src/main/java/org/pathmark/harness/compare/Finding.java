package org.pathmark.harness.compare;

import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Figures;

/**
 * The verdict on one query, one group of queries or one cost.
 *
 * @param engine the engine, or the two that are compared
 * @param subject the query or the cost with its graph's size, or the workload
 * @param change the ratio, where both runs have a figure
 * @param detail the two figures or statuses, or the size of a group
 * @param roundsNeeded for an inconclusive query, the rounds that would settle it, if any would
 * @param plans the saved plans of a query that got worse, or that seems slower with another plan
 * @param ms the new time of a query, or the geometric mean of a workload's; 0 where none is
 *     compared
 */
record Finding(
    String engine,
    String subject,
    Verdict verdict,
    @Nullable Change change,
    String detail,
    @Nullable Integer roundsNeeded,
    @Nullable PlanPair plans,
    double ms) {
  static Finding measured(String engine, String subject, Change change, String detail) {
    return new Finding(engine, subject, change.verdict(), change, detail, null, null, 0);
  }

  static Finding untimed(String engine, String subject, Verdict verdict, String detail) {
    return new Finding(engine, subject, verdict, null, detail, null, null, 0);
  }

  Finding withRoundsNeeded(@Nullable Integer rounds) {
    return new Finding(engine, subject, verdict, change, detail, rounds, plans, ms);
  }

  Finding withPlans(@Nullable PlanPair saved) {
    return new Finding(engine, subject, verdict, change, detail, roundsNeeded, saved, ms);
  }

  Finding withMs(double time) {
    return new Finding(engine, subject, verdict, change, detail, roundsNeeded, plans, time);
  }

  String interval() {
    if (change == null || change.low() == change.high()) {
      return "";
    }
    return Double.isFinite(change.high())
        ? Figures.rounded(change.low()) + " to " + Figures.rounded(change.high())
        : "unbounded";
  }

  String sentence() {
    String ratio =
        change == null
            ? ""
            : "ratio "
                + Figures.fixed(change.ratio(), 2)
                + (interval().isEmpty() ? "" : " (" + interval() + ")")
                + ", ";
    return verdict.label() + ": " + ratio + detail;
  }
}
