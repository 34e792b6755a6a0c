package org.pathmark.harness.compare;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pathmark.harness.compare.SharedCases.Match;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.results.Work;

/** The verdicts on the engines' own counts of their work. They need no statistics. */
final class WorkFindings {
  static final String LIMIT = "Work cannot see slower code on the same plan.";

  /** One for each query that has a count in both runs. */
  final List<Finding> queries = new ArrayList<>();

  /** For each engine whose processor time both runs have, a sentence on its sum. */
  final List<String> processorTimes = new ArrayList<>();

  WorkFindings(
      ComparedRun base,
      ComparedRun next,
      List<EnginePair> engines,
      SharedCases shared,
      double threshold) {
    for (EnginePair pair : engines) {
      // Two products count different things, even under one name.
      boolean alike = base.engine(pair.base()).kind().equals(next.engine(pair.next()).kind());
      List<WorkChange> processor = new ArrayList<>();
      for (Match match : shared.matches()) {
        List<WorkChange> counters =
            WorkChange.between(
                work(base, pair.base(), match.base()),
                work(next, pair.next(), match.next()),
                threshold);
        counters.stream().filter(WorkFindings::isProcessorTime).forEach(processor::add);
        if (alike) {
          judge(pair.name(), match.name(), counters).ifPresent(queries::add);
        }
      }
      if (!processor.isEmpty()) {
        double before = processor.stream().mapToDouble(WorkChange::before).sum();
        double after = processor.stream().mapToDouble(WorkChange::after).sum();
        String sum = new WorkChange(Work.CPU_MS, before, after, false).sentence();
        processorTimes.add("On " + pair.name() + ", the queries together took " + sum + ".");
      }
    }
  }

  private static List<Work> work(ComparedRun side, String engine, RunView.Case one) {
    return side.run().warmMs(engine, one).isEmpty()
        ? List.of()
        : side.run().results().work(new Task(engine, one.graph(), one.query().key()));
  }

  private static boolean isProcessorTime(WorkChange counter) {
    return counter.counter().equals(Work.CPU_MS);
  }

  /** The counter that rose most decides, since a plan may save rows and read far more pages. */
  private static Optional<Finding> judge(String engine, String query, List<WorkChange> counters) {
    List<WorkChange> own = counters.stream().filter(one -> !isProcessorTime(one)).toList();
    String detail = counters.stream().map(WorkChange::sentence).collect(joining("; "));
    return own.stream()
        .filter(WorkChange::changed)
        .max(comparingDouble(WorkChange::ratio))
        .or(() -> own.stream().findFirst())
        .map(
            deciding -> {
              double ratio = deciding.ratio();
              Verdict verdict =
                  !deciding.changed()
                      ? Verdict.UNCHANGED
                      : ratio > 1 ? Verdict.LARGER : Verdict.SMALLER;
              return Finding.measured(
                  engine, query, new Change(verdict, ratio, ratio, ratio), detail);
            });
  }
}
