package org.pathmark.harness.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pathmark.harness.compare.CaseIdentity;
import org.pathmark.harness.compare.WorkChange;
import org.pathmark.harness.results.Csv;
import org.pathmark.harness.results.GraphKey;

/**
 * A change in an engine's own count of a query's work: a row of {@code work-changes.csv}. Counts
 * barely vary, so one run shows it.
 *
 * @param before the last run that has the old count
 * @param first the next run that has a count
 */
record WorkStep(Subject subject, RunTimes before, RunTimes first, WorkChange change) {
  static final String HEADER =
      "engine,scenario,nodes,seed,workload,query,run,previous_run,counter,before,after,ratio\r\n";

  private record Key(String engine, CaseIdentity query) {}

  private record Counted(RunTimes run, RunTimes.Outcome outcome) {}

  /** The steps in runs that are in the order of their starts. */
  static List<WorkStep> in(List<RunTimes> runs, double threshold) {
    List<WorkStep> steps = new ArrayList<>();
    Map<Key, Counted> latest = new HashMap<>();
    Lineage lineage = new Lineage(runs);
    for (RunTimes run : runs) {
      run.engines()
          .forEach(
              (engine, outcomes) ->
                  outcomes.forEach(
                      (query, now) -> {
                        String name = lineage.of(engine);
                        Counted then =
                            now.work().isEmpty()
                                ? null
                                : latest.put(new Key(name, query), new Counted(run, now));
                        if (then != null
                            && then.run().entry(engine).kind().equals(run.entry(engine).kind())) {
                          WorkChange.between(then.outcome().work(), now.work(), threshold).stream()
                              .filter(WorkChange::changed)
                              .forEach(
                                  change ->
                                      steps.add(
                                          new WorkStep(
                                              now.subject().of(name), then.run(), run, change)));
                        }
                      }));
    }
    return steps;
  }

  String line() {
    GraphKey graph = Objects.requireNonNull(subject.graph());
    return Csv.line(
        subject.engine(),
        graph.scenario(),
        graph.nodes(),
        graph.seed(),
        subject.workload(),
        subject.query(),
        first.name(),
        before.name(),
        change.counter(),
        change.before(),
        change.after(),
        change.ratio());
  }
}
