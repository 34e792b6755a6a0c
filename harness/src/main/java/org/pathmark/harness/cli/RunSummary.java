package org.pathmark.harness.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.pathmark.harness.results.ClassSummary;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.QueryResult.Check;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;

/** The short table at the end of a run. */
final class RunSummary {
  private RunSummary() {}

  static List<String> lines(Results results) {
    List<EngineEntry> engines = results.manifest().engines();
    List<QueryResult> all = results.queries();
    List<ClassSummary> classes = results.summaries();
    // An engine that finished nothing would leave nothing on which to compare the others.
    List<String> ranked =
        all.stream().filter(RunSummary::isOk).map(q -> q.task().engine()).distinct().toList();
    List<QueryResult> common = all.stream().filter(q -> finishedBy(ranked, q, results)).toList();

    List<String> header = new ArrayList<>(List.of("engine", "cold"));
    for (Status status : Status.values()) {
      header.add(status.label());
    }
    header.addAll(List.of("missing", "warm ms"));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (EngineEntry engine : engines) {
      List<ClassSummary> own =
          classes.stream().filter(summary -> summary.engine().equals(engine.name())).toList();
      List<String> row = new ArrayList<>(List.of(engine.name(), engine.cold().label()));
      for (Status status : Status.values()) {
        row.add(Integer.toString(own.stream().mapToInt(summary -> summary.count(status)).sum()));
      }
      row.add(Integer.toString(own.stream().mapToInt(ClassSummary::missing).sum()));
      row.add(geometricMean(common, engine.name()));
      rows.add(row);
    }

    List<String> lines = new ArrayList<>(TextTable.lines(rows, 2));
    if (!common.isEmpty()) {
      lines.add(
          "warm ms: the geometric mean over the "
              + common.size() / ranked.size()
              + " queries that every engine with a figure finished.");
    }
    note(lines, all, Check.ENGINES, "were checked only against the other engines");
    note(lines, all, Check.NONE, "are unchecked, since no other engine answered");
    for (EngineEntry engine : engines) {
      if (engine.failure() != null) {
        lines.add(engine.name() + " failed: " + engine.failure());
      }
    }
    return lines;
  }

  private static boolean isOk(QueryResult query) {
    return query.status() == Status.OK;
  }

  private static boolean finishedBy(List<String> engines, QueryResult query, Results results) {
    Task task = query.task();
    return isOk(query)
        && engines.stream()
            .map(engine -> results.result(new Task(engine, task.graph(), task.query())))
            .map(result -> result.filter(RunSummary::isOk))
            .allMatch(Optional::isPresent);
  }

  private static String geometricMean(List<QueryResult> queries, String engine) {
    return queries.stream()
        .filter(query -> query.task().engine().equals(engine))
        .mapToDouble(query -> Math.log(Objects.requireNonNull(query.warmMs())))
        .average()
        .stream()
        .mapToObj(log -> String.format(Locale.ROOT, "%.2f", Math.exp(log)))
        .findFirst()
        .orElse("-");
  }

  private static void note(List<String> lines, List<QueryResult> all, Check check, String what) {
    long count = all.stream().filter(query -> isOk(query) && query.checked() == check).count();
    if (count > 0) {
      lines.add("Where the evaluator gave up, " + count + " ok answers " + what + ".");
    }
  }
}
