package org.pathmark.harness.compare;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.pathmark.harness.report.Figures;

/** Says what a comparison could not have seen in its inconclusive queries, and what would. */
final class OpenQueries {
  private final Comparison comparison;
  private final List<Finding> open;
  private final List<Integer> roundsNeeded;

  OpenQueries(Comparison comparison) {
    this.comparison = comparison;
    open =
        comparison.queries().stream()
            .filter(query -> query.verdict() == Verdict.INCONCLUSIVE)
            .toList();
    roundsNeeded = open.stream().map(Finding::roundsNeeded).filter(Objects::nonNull).toList();
  }

  /** A sentence on the slowdown that the typical one of them would have hidden, or nothing. */
  String blindSpot() {
    if (open.isEmpty()) {
      return "";
    }
    // A query is slower once its interval lies above 1, and its ratio reaches the threshold.
    List<Double> hidden =
        open.stream()
            .map(query -> Objects.requireNonNull(query.change()))
            .map(
                change ->
                    Math.max(1 + comparison.analysis().threshold(), change.ratio() / change.low()))
            .sorted()
            .toList();
    double typical = hidden.get((hidden.size() - 1) / 2);
    String slowdown = "Any slowdown";
    if (Double.isFinite(typical)) {
      // The sum keeps a ratio such as 1.9999999999999998 from being rounded down.
      BigDecimal times =
          BigDecimal.valueOf(typical + 1e-9).setScale(typical < 2 ? 2 : 1, RoundingMode.FLOOR);
      slowdown = "A slowdown below " + times.stripTrailingZeros().toPlainString() + " times";
    }
    long count = hidden.stream().filter(ratio -> ratio >= typical).count();
    return slowdown
        + (comparison.passes() ? " would have passed in " : " could not have been seen in ")
        + (count == 1 ? "1 query. " : "any one of " + Figures.whole(count) + " queries. ");
  }

  /** How many rounds would settle them. */
  String advice() {
    List<String> advice = new ArrayList<>();
    if (!roundsNeeded.isEmpty()) {
      advice.add(
          "If their ratios hold, "
              + Collections.max(roundsNeeded)
              + " rounds a side would settle "
              + roundsNeeded.size()
              + " of the inconclusive queries.");
    }
    if (roundsNeeded.size() < open.size()) {
      advice.add(
          Figures.of(open.size() - roundsNeeded.size(), "query is", "queries are")
              + " too noisy or too near the threshold for "
              + TimeAnalysis.MOST_ROUNDS
              + " rounds"
              + (comparison.analysis().interleaved()
                  ? "."
                  : "; run --interleave removes the drift."));
    }
    if (!roundsNeeded.isEmpty()) {
      advice.add(
          commands().isEmpty()
              ? "To decide, repeat each run with --rounds "
                  + Collections.max(roundsNeeded)
                  + " and a new --out."
              : "To decide, run this where the runs were made, each with the engine as it was then:");
    }
    return String.join(" ", advice);
  }

  /** The commands that the advice speaks of. */
  List<String> commands() {
    return roundsNeeded.isEmpty()
        ? List.of()
        : comparison.commandsFor(Collections.max(roundsNeeded));
  }
}
