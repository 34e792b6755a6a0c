package org.pathmark.harness.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.workload.WorkloadQuery;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.SavedQuery;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.statistics.Growth;

/** The table of all queries of a run, and the card to which each leads. */
public final class QueryBrowser {
  private final RunView run;

  /** A browser for this run. */
  public QueryBrowser(RunView run) {
    this.run = run;
  }

  /** How the count grows over these cases of one query, if two of them have one above zero. */
  public Optional<Growth> growth(List<Case> cases) {
    Map<Long, Double> counts = new TreeMap<>();
    for (Case one : cases) {
      count(one).ifPresent(count -> counts.put(one.graph().nodes(), count.doubleValue()));
    }
    return Growth.fit(counts);
  }

  /** The evaluator's count or, where it gave up, that of an engine whose answer stood. */
  public Optional<BigInteger> count(Case one) {
    return run.results()
        .expected(one.graph(), one.query().key())
        .or(
            () ->
                run.engines().stream()
                    .flatMap(engine -> run.result(engine, one).stream())
                    .filter(result -> result.status() == Status.OK)
                    .findFirst()
                    .map(QueryResult::count));
  }

  /** The cases of each query, in the run's order. */
  public List<List<Case>> queries() {
    Map<QueryKey, List<Case>> byQuery =
        run.cases().stream()
            .collect(groupingBy(c -> c.query().key(), LinkedHashMap::new, toList()));
    return List.copyOf(byQuery.values());
  }

  /** The id of a case's card. */
  static String card(RunView run, Case one) {
    return "query-" + run.results().savedQueries().indexOf(one.query());
  }

  private static String textId(RunView run, String engine, Case one) {
    return card(run, one)
        + "-"
        + run.engines().indexOf(engine)
        + "-"
        + run.graphs().indexOf(one.graph());
  }

  /** A cell that opens the text which an engine got for a case, if that was saved. */
  static Cell leadingToItsText(Cell cell, RunView run, String engine, Case one) {
    return run.results().text(new Task(engine, one.graph(), one.query().key())).isPresent()
        ? cell.opening(textId(run, engine, one))
        : cell;
  }

  void addTo(Page page) throws IOException {
    List<String> columns = new ArrayList<>(List.of("Query", "Class", "Nodes"));
    columns.addAll(run.engines());
    columns.addAll(List.of("Count", "Exponent"));
    List<List<Cell>> rows = new ArrayList<>();
    for (List<Case> cases : queries()) {
      Cell exponent =
          growth(cases)
              .map(g -> Cell.of(Figures.fixed(g.exponent(), 2), g.exponent()))
              .orElse(Cell.NONE);
      QueryCard card = card(card(run, cases.get(0)), cases, exponent);
      page.card(card);
      for (Case one : cases) {
        List<Cell> row = new ArrayList<>();
        row.add(Cell.of(card.title()).opening(card.id()));
        row.add(Cell.of(RunView.label(one.query().selectivity())));
        row.add(Cell.size(one.graph().nodes()));
        for (String engine : run.engines()) {
          Cell time = run.cell(engine, one);
          row.add(
              leadingToItsText(
                  run.result(engine, one)
                      .map(result -> TimeFlags.marked(time, result))
                      .orElse(time),
                  run,
                  engine,
                  one));
        }
        row.add(count(one).map(Cell::count).orElse(Cell.NONE));
        row.add(exponent);
        rows.add(row);
      }
    }
    page.paragraph(
        "Choose a heading to sort, a query for its formula, shape and samples, or a time for the text that was sent and its plan.");
    page.table(
        new Table(
            "Warm time of each query in ms",
            "The exponent is the slope of log count against log nodes, over the sizes of this run. On small graphs a constant query may still be growing towards its bound."
                + (run.results().manifest().protocol().warmsUp() ? " " + TimeFlags.LEGEND : ""),
            columns,
            rows));
  }

  private QueryCard card(String id, List<Case> cases, Cell exponent) throws IOException {
    SavedQuery query = cases.get(0).query();
    List<List<Cell>> rows = new ArrayList<>();
    for (Case one : cases) {
      run.engines().forEach(engine -> run.result(engine, one).ifPresent(r -> rows.add(row(r))));
    }
    Table samples =
        new Table(
            "Samples",
            "",
            List.of("Engine", "Nodes", "Warm ms", "Cold runs", "Warm runs", "Answer"),
            rows);
    if (query.formula().isEmpty()) {
      return new QueryCard(
          id,
          run.title(query),
          facts(cases, exponent),
          "",
          List.of(),
          List.of(samples),
          Map.of(),
          sent(cases));
    }
    return QueryCard.of(
            id,
            run.title(query),
            new WorkloadQuery(Ucrpq.parse(query.formula()), query.selectivity(), query.shape()),
            query.translations(),
            facts(cases, exponent),
            List.of(samples))
        .withSent(sent(cases));
  }

  private List<String> facts(List<Case> cases, Cell exponent) {
    List<String> facts = new ArrayList<>();
    Optional.ofNullable(cases.get(0).query().parameters())
        .ifPresent(rows -> facts.add("parameters " + rows + "; counts are sums over the rows"));
    if (exponent.order() != null) {
      facts.add("measured exponent " + exponent.text());
    }
    for (Case one : cases) {
      Optional<Expected> found = run.results().description(one.graph(), one.query().key());
      StringJoiner known =
          new StringJoiner(", ", "on " + run.name(one.graph()) + ": ", "").setEmptyValue("");
      found
          .map(Expected::start)
          .ifPresent(node -> known.add("the first head variable starts at node " + node));
      found
          .map(Expected::depth)
          .filter(depth -> depth > 0)
          .ifPresent(depth -> known.add("depth " + depth));
      found
          .map(Expected::intermediate)
          .ifPresent(most -> known.add("up to " + Figures.whole(most) + " tuples after a step"));
      if (known.length() > 0) {
        facts.add(known.toString());
      }
    }
    return facts;
  }

  /** Each engine's text and plan on each graph. */
  private List<QueryCard.Sent> sent(List<Case> cases) throws IOException {
    List<QueryCard.Sent> sent = new ArrayList<>();
    for (String engine : run.engines()) {
      for (Case one : cases) {
        SentText text =
            run.results().text(new Task(engine, one.graph(), one.query().key())).orElse(null);
        if (text != null) {
          String title =
              "Sent to " + engine + (cases.size() == 1 ? "" : " on " + run.name(one.graph()));
          sent.add(
              new QueryCard.Sent(
                  textId(run, engine, one),
                  title,
                  text.text(),
                  notes(text),
                  run.plan(engine, one).orElse("")));
        }
      }
    }
    return sent;
  }

  /** The adapter's notes, the parameters, and the trial that chose the text. */
  private static List<String> notes(SentText text) {
    List<String> notes = new ArrayList<>(text.notes());
    text.parameters().forEach((name, value) -> notes.add("parameter " + name + " is " + value));
    if (!text.trial().isEmpty()) {
      notes.add(
          text.trial().stream()
              .map(QueryBrowser::tried)
              .collect(joining(", ", "the " + text.form() + " text, after a trial: ", "")));
    }
    return notes;
  }

  private static String tried(SentText.Tried tried) {
    if (tried.ms() == null) {
      return tried.form() + " " + tried.status().label();
    }
    String how = tried.status() == Status.OK ? " " : " stopped at ";
    return tried.form() + how + Figures.rounded(tried.ms()) + " ms";
  }

  private static List<Cell> row(QueryResult result) {
    return List.of(
        Cell.of(result.task().engine()),
        Cell.size(result.task().graph().nodes()),
        result.warmMs() != null
            ? TimeFlags.marked(Cell.measured(result.warmMs()), result)
            : RunView.cell(result.status()),
        runs(result, true),
        runs(result, false),
        Cell.of(answer(result)));
  }

  private static Cell runs(QueryResult result, boolean cold) {
    return Cell.of(
        result.samples().stream()
            .filter(sample -> sample.cold() == cold)
            .map(QueryBrowser::time)
            .collect(joining("; ")));
  }

  private static String time(Sample sample) {
    String parameters = sample.detail() == null ? "" : sample.detail().parameters();
    return (sample.ms() == null ? sample.status().label() : Figures.rounded(sample.ms()))
        + (parameters.isEmpty() ? "" : " (" + parameters + ")");
  }

  private static String answer(QueryResult result) {
    if (result.count() == null) {
      return result.message();
    }
    String count = Figures.whole(result.count());
    if (result.status() != Status.OK) {
      return result.expected() == null
              || result.count().equals(result.expected())
              || result.samples().get(0).detail() != null
          ? count + "; " + result.message()
          : count + ", expected " + Figures.whole(result.expected());
    }
    if (!result.message().isEmpty()) {
      return count + "; " + result.message();
    }
    return switch (result.checked()) {
      case EVALUATOR -> count;
      case EXPECTED -> count + ", as in the expected rows";
      case ENGINES -> count + ", checked against engines";
      case NONE -> count + ", unchecked";
    };
  }
}
