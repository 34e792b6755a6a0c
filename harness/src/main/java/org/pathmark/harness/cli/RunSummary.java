package org.pathmark.harness.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.hunt.ShrinkCommands;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Decision;
import org.pathmark.harness.report.Markup;
import org.pathmark.harness.report.OwnAgainstOurs;
import org.pathmark.harness.report.Ranking;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.report.Table;
import org.pathmark.harness.results.ClassSummary;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.QueryResult.Check;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.suite.Suite;

/** The short table at the end of a run. */
final class RunSummary {
  private RunSummary() {}

  /**
   * With the suite and its file, the commands that shrink wrong answers name users' files exactly.
   */
  static List<String> lines(Results results, Suite suite, @Nullable String suiteFile) {
    List<EngineEntry> engines = results.manifest().engines();
    List<QueryResult> all = results.queries();
    List<ClassSummary> classes = results.summaries();
    RunView view = new RunView(results);
    Table ranking = Ranking.overall(view);
    List<String> header = new ArrayList<>(List.of("engine", "cold"));
    for (Status status : Status.values()) {
      header.add(status.label());
    }
    header.addAll(List.of("missing", ranking.columns().get(1)));
    List<List<String>> standings =
        new ArrayList<>(
            List.of(List.of("engine", ranking.columns().get(3), ranking.columns().get(2))));
    List<List<String>> rows = new ArrayList<>(List.of(header));
    for (EngineEntry engine : engines) {
      List<ClassSummary> own =
          classes.stream().filter(summary -> summary.engine().equals(engine.name())).toList();
      List<String> row = new ArrayList<>(List.of(engine.name(), engine.cold().label()));
      for (Status status : Status.values()) {
        row.add(Integer.toString(own.stream().mapToInt(summary -> summary.count(status)).sum()));
      }
      row.add(Integer.toString(own.stream().mapToInt(ClassSummary::missing).sum()));
      List<Cell> ranked = ranking.rows().get(engines.indexOf(engine));
      row.add(text(ranked.get(1)));
      standings.add(List.of(engine.name(), text(ranked.get(3)), text(ranked.get(2))));
      rows.add(row);
    }

    List<String> lines = new ArrayList<>(TextTable.lines(rows, 2));
    lines.add("");
    lines.addAll(TextTable.lines(standings, 2));
    lines.add("");
    Table own = OwnAgainstOurs.table(view);
    if (!own.rows().isEmpty()) {
      List<List<String>> texts = new ArrayList<>();
      texts.add(
          own.columns().stream()
              .map(column -> Character.toLowerCase(column.charAt(0)) + column.substring(1))
              .toList());
      own.rows().forEach(row -> texts.add(row.stream().map(RunSummary::text).toList()));
      lines.addAll(TextTable.lines(texts, 3));
      own.note().lines().forEach(lines::add);
      lines.add("");
    }
    boolean ownTexts = engines.stream().anyMatch(engine -> engine.style() == Style.OWN);
    Decision decision = new Decision(view);
    Table times = decision.table();
    List<List<String>> cells = new ArrayList<>(List.of(new ArrayList<>(times.columns())));
    cells.get(0).set(0, "warm ms");
    times
        .rows()
        .forEach(row -> cells.add(row.stream().map(cell -> Markup.oneLine(cell.text())).toList()));
    lines.addAll(TextTable.lines(cells, 1));
    lines.addAll(List.of("", decision.verdict()));
    all.stream()
        .filter(
            query -> ownTexts && (query.status() == Status.WRONG || query.status() == Status.ERROR))
        .collect(
            groupingBy(
                query -> List.of(query.task().query(), query.message()),
                LinkedHashMap::new,
                toList()))
        .forEach((cause, queries) -> lines.add(fault(results, queries)));
    String why =
        ownTexts ? "Without the evaluator or expected rows, " : "Where the evaluator gave up, ";
    note(lines, all, Check.ENGINES, why, "were checked only against the other engines");
    note(lines, all, Check.NONE, why, "are unchecked, since no other engine answered");
    lines.addAll(decision.caveats());
    for (EngineEntry engine : engines) {
      if (engine.failure() != null && engine.directOf() == null) {
        lines.add(engine.name() + " failed: " + engine.failure());
      }
    }
    lines.addAll(results.manifest().faultSentences());
    List<String> commands = new ShrinkCommands(results, suite, suiteFile).lines();
    if (!commands.isEmpty()) {
      lines.add("To shrink a wrong answer to a small case:");
      commands.forEach(command -> lines.add("  " + command));
    }
    return lines;
  }

  private static String fault(Results results, List<QueryResult> alike) {
    QueryResult query = alike.get(0);
    QueryKey key = query.task().query();
    String name =
        requireNonNullElse(results.savedQuery(key).name(), key.workload() + " " + key.query());
    return name
        + " on "
        + alike.stream().map(one -> one.task().engine()).distinct().collect(joining(", "))
        + ": "
        + query.status().label()
        + ", "
        + query.message();
  }

  /** Times have no commas, so that a script can read them. */
  private static String text(Cell cell) {
    if (cell.order() != null) {
      return String.format(Locale.ROOT, "%.2f", cell.order());
    }
    return cell.equals(Cell.NONE) ? "-" : cell.text();
  }

  private static boolean isOk(QueryResult query) {
    return query.status() == Status.OK;
  }

  private static void note(
      List<String> lines, List<QueryResult> all, Check check, String why, String what) {
    long count = all.stream().filter(query -> isOk(query) && query.checked() == check).count();
    if (count > 0) {
      lines.add(why + count + " ok answers " + what + ".");
    }
  }
}
