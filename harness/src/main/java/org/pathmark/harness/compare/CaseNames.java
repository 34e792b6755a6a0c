package org.pathmark.harness.compare;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.QueryKey;

/** Calls each case of a run by its query's own name, or else by its place in the workload. */
final class CaseNames {
  private final RunView run;
  private final boolean severalSeeds;
  private final Map<List<Object>, Long> uses;

  CaseNames(RunView run) {
    this.run = run;
    severalSeeds = run.cases().stream().map(one -> one.graph().seed()).distinct().count() > 1;
    uses = run.cases().stream().collect(groupingBy(this::onItsGraph, HashMap::new, counting()));
  }

  /** A name that no other query on its graph has. */
  String of(RunView.Case one) {
    QueryKey key = one.query().key();
    if (one.query().name() == null) {
      return run.name(key);
    }
    return ownName(one)
        + (uses.getOrDefault(onItsGraph(one), 0L) > 1 ? " " + key.query() : "")
        + (severalSeeds ? " (seed " + key.seed() + ")" : "");
  }

  /** The same with the size of its graph. */
  String withSize(RunView.Case one) {
    return of(one) + (one.graph().nodes() == 0 ? "" : " at " + Figures.size(one.graph().nodes()));
  }

  private List<Object> onItsGraph(RunView.Case one) {
    return List.of(one.graph(), ownName(one));
  }

  private String ownName(RunView.Case one) {
    QueryKey key = one.query().key();
    return run.workloadName(key)
        + " "
        + one.query().name()
        + run.results()
            .description(one.graph(), key)
            .map(Expected::start)
            .map(start -> " from " + start)
            .orElse("");
  }
}
