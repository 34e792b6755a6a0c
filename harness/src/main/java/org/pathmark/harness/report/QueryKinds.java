package org.pathmark.harness.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.workload.Shape;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.report.Standings.Score;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.GraphKey;

/**
 * The engines' times by graph, and by the depth of a query's stars, its shape and its number of
 * answers.
 */
final class QueryKinds {
  private final RunView run;
  private final List<Case> cases;
  private final List<List<Cell>> rows = new ArrayList<>();

  private QueryKinds(RunView run, List<Case> cases) {
    this.run = run;
    this.cases = cases;
  }

  /** A row for each graph, or none if there is only one. */
  static Table byGraph(RunView run, List<Case> cases) {
    QueryKinds kinds = new QueryKinds(run, cases);
    List<GraphKey> graphs = run.graphs();
    kinds.add(
        graphs.stream().map(run::name).toList(), one -> Optional.of(graphs.indexOf(one.graph())));
    return kinds.table(
        "Ranked time in ms by graph", "Graph", "Engines that are level share the last column.");
  }

  static Table of(RunView run, List<Case> cases) {
    QueryKinds kinds = new QueryKinds(run, cases);
    kinds.add(
        List.of(
            "no turn of a star",
            "stars of up to 2 turns",
            "stars of 3 to 9 turns",
            "stars of 10 turns or more"),
        one -> kinds.expected(one).map(Expected::depth).map(depth -> range(depth, 1, 3, 10)));
    kinds.add(
        Stream.of(Shape.values()).map(shape -> shape.label() + " shape").toList(),
        one -> Optional.ofNullable(one.query().shape()).map(List.of(Shape.values())::indexOf));
    kinds.add(
        List.of("under 100 answers", "100 to 9,999 answers", "10,000 answers or more"),
        one ->
            kinds.expected(one).map(Expected::count).map(n -> range(n.doubleValue(), 100, 10_000)));
    return kinds.table(
        "Ranked time in ms by kind of query",
        "Kind",
        "A query's depth is the number of turns that its deepest star needs for all answers. A query"
            + " whose depth or count the evaluator did not find is in no such row. Engines that are"
            + " level share the last column.");
  }

  private Table table(String title, String firstColumn, String note) {
    List<String> columns = new ArrayList<>(List.of(firstColumn, "Queries"));
    columns.addAll(run.enginesThatRan());
    columns.add("Fastest");
    return new Table(title, note, columns, rows);
  }

  /** How many of the rising bounds the value has reached. */
  private static int range(double value, int... bounds) {
    return (int) IntStream.of(bounds).filter(bound -> value >= bound).count();
  }

  private Optional<Expected> expected(Case one) {
    return run.results().description(one.graph(), one.query().key());
  }

  /** Adds a row for each kind that occurs, unless all queries are of one kind. */
  private void add(List<String> names, Function<Case, Optional<Integer>> kindOf) {
    Map<Integer, List<Case>> groups = new TreeMap<>();
    for (Case one : cases) {
      kindOf
          .apply(one)
          .ifPresent(kind -> groups.computeIfAbsent(kind, unused -> new ArrayList<>()).add(one));
    }
    if (groups.size() > 1) {
      groups.forEach((kind, group) -> rows.add(row(names.get(kind), new Standings(run, group))));
    }
  }

  private List<Cell> row(String name, Standings standings) {
    List<Cell> row = new ArrayList<>(List.of(Cell.of(name), Cell.count(standings.cases().size())));
    for (String engine : run.enginesThatRan()) {
      row.add(standings.score(engine).map(score -> Cell.measured(score.ms())).orElse(Cell.NONE));
    }
    List<Score> best = standings.best();
    row.add(
        best.isEmpty() || best.get(0).finished() == 0
            ? Cell.NONE
            : Cell.of(
                Stream.concat(Stream.of(best.get(0)), standings.levelWithFastest().stream())
                    .map(Score::name)
                    .collect(joining(", "))));
    return row;
  }
}
