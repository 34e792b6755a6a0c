package org.pathmark.harness.compare;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.Page;
import org.pathmark.harness.report.Table;

/** Puts a comparison into words, the verdict first. */
final class ComparisonText {
  private ComparisonText() {}

  static String markdown(Comparison comparison) {
    Page page = new Page(comparison.hasRegression() ? "Regression" : "No regression shown");
    page.paragraph(
        comparison.title()
            + ". Workloads: "
            + tally(comparison.workloads())
            + ". Queries: "
            + tally(comparison.queries())
            + ".");
    comparison.warnings().forEach(warning -> page.alert("Warning: " + warning));
    page.table(
        new Table(
            "Workloads",
            method(comparison.judge()),
            List.of("Engine", "Workload", "Verdict", "Ratio", "Interval", "Size"),
            comparison.workloads().stream().map(ComparisonText::row).toList()));
    page.table(
        new Table(
            "Queries",
            advice(comparison),
            List.of("Engine", "Query", "Verdict", "Ratio", "Interval", "Time", "Rounds needed"),
            comparison.queries().stream()
                .sorted(
                    comparing(Finding::verdict)
                        .thenComparingDouble(f -> f.change() == null ? 0 : -f.change().ratio()))
                .map(ComparisonText::queryRow)
                .toList()));
    return page.markdown();
  }

  private static String tally(List<Finding> findings) {
    return findings.isEmpty()
        ? "none timed"
        : findings.stream()
            .collect(groupingBy(Finding::verdict, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(
                e ->
                    e.getValue()
                        + " "
                        + (e.getKey() == Verdict.FAILS ? "newly failing" : e.getKey().label()))
            .collect(joining(", "));
  }

  private static String method(Judge judge) {
    return "A ratio is new time over base time. Slower needs a ratio of at least "
        + Figures.plain(1 + judge.threshold())
        + " and an interval above 1. All intervals hold together with "
        + percent(1 - Judge.RISK)
        + " confidence"
        + (judge.interleaved()
            ? "; the engines took turns, so drift cancels."
            : ", if a run as a whole drifts by no more than "
                + percent(judge.drift())
                + " (one standard deviation).");
  }

  private static String advice(Comparison comparison) {
    List<Judge.Change> open =
        comparison.queries().stream()
            .filter(finding -> finding.verdict() == Verdict.INCONCLUSIVE)
            .map(finding -> Objects.requireNonNull(finding.change()))
            .toList();
    List<Integer> needed =
        open.stream().map(Judge.Change::roundsNeeded).filter(Objects::nonNull).toList();
    List<String> advice = new ArrayList<>();
    if (open.stream().anyMatch(change -> !change.confident())) {
      advice.add(
          "A verdict on one query needs "
              + Judge.FEWEST_ROUNDS
              + " rounds a side, as the suite regression has; the range of its samples is no"
              + " confidence interval.");
    }
    if (!needed.isEmpty()) {
      advice.add(
          "If their ratios hold, "
              + Collections.max(needed)
              + " rounds a side would settle "
              + needed.size()
              + " of the inconclusive queries.");
    }
    if (needed.size() < open.size()) {
      advice.add(
          Figures.of(open.size() - needed.size(), "query lies", "queries lie")
              + " too near the threshold for "
              + Judge.MOST_ROUNDS
              + " rounds"
              + (comparison.judge().interleaved() ? "." : "; run --interleave removes the drift."));
    }
    return String.join(" ", advice);
  }

  private static List<Cell> row(Finding finding) {
    Judge.Change change = finding.change();
    Cell.Tone tone = finding.verdict().isRegression() ? Cell.Tone.BAD : Cell.Tone.PLAIN;
    return List.of(
        Cell.of(finding.engine()),
        Cell.of(finding.subject()),
        Cell.of(finding.verdict().label()).in(tone),
        change == null ? Cell.NONE : Cell.of(Figures.fixed(change.ratio(), 2), change.ratio()),
        change == null ? Cell.NONE : Cell.of(finding.interval()),
        Cell.of(finding.detail()));
  }

  private static List<Cell> queryRow(Finding finding) {
    List<Cell> row = new ArrayList<>(row(finding));
    Judge.Change change = finding.change();
    if (change == null || finding.verdict() != Verdict.INCONCLUSIVE) {
      row.add(Cell.NONE);
    } else {
      Integer rounds = change.roundsNeeded();
      row.add(rounds == null ? Cell.of("over " + Judge.MOST_ROUNDS) : Cell.count(rounds));
    }
    return row;
  }

  private static String percent(double fraction) {
    return Figures.plain(100 * fraction) + "%";
  }
}
