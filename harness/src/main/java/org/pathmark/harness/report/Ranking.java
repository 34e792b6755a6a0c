package org.pathmark.harness.report;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.statistics.Moments;

/** The answer with which a report opens: who leads in each class, and what each one finished. */
public final class Ranking {
  /** A lead smaller than this is within the drift between one engine's turn and the next. */
  private static final double CLEAR_LEAD = 1.1;

  private final RunView run;
  private final List<String> engines;

  private record Score(String engine, double ms, long finished) {}

  private Ranking(RunView run) {
    this.run = run;
    engines = run.enginesThatRan();
  }

  /** Adds the leaders, the times by which they lead, and the count of each status. */
  public static void addTo(Page page, RunView run) {
    new Ranking(run).addTo(page);
  }

  private void addTo(Page page) {
    List<Page.Highlight> leaders = new ArrayList<>();
    List<List<Cell>> rows = new ArrayList<>();
    for (List<Case> cases : byClass().values()) {
      String label = RunView.label(cases.get(0).query().selectivity());
      List<Score> scores =
          engines.stream().map(e -> score(e, cases)).sorted(comparingDouble(Score::ms)).toList();
      leaders.add(leader(label, scores, cases.size()));
      List<Case> common = run.finishedByAll(cases);
      scores.forEach(score -> rows.add(row(label, score, scores.get(0), cases.size(), common)));
    }
    if (!leaders.isEmpty()) {
      page.highlights(leaders);
      page.paragraph(
          "Engines are ranked by the geometric mean of their warm times. A query that timed out,"
              + " failed or was answered wrongly counts at the limit of "
              + run.limit()
              + ", so no engine gains by failing. A query counts once for each graph.");
    }
    page.table(outcomes());
    page.table(
        new Table(
            "Ranking in each class",
            "Geometric means of warm times. The ranked time counts every failure at the limit of "
                + run.limit()
                + ". The common time takes only the queries that every engine finished.",
            List.of("Class", "Engine", "Ranked ms", "Ratio", "Finished", "Common ms"),
            rows));
  }

  /** Leaves out the cases that an interruption kept from some engine. */
  private Map<Integer, List<Case>> byClass() {
    List<String> healthy =
        run.results().manifest().engines().stream()
            .filter(engine -> engine.failure() == null && engines.contains(engine.name()))
            .map(Manifest.EngineEntry::name)
            .toList();
    return run.cases().stream()
        .filter(one -> !engines.isEmpty())
        .filter(one -> healthy.stream().allMatch(engine -> run.result(engine, one).isPresent()))
        .collect(groupingBy(Ranking::classOrder, TreeMap::new, toList()));
  }

  static int classOrder(Case one) {
    SelectivityClass selectivity = one.query().selectivity();
    return selectivity == null ? Integer.MAX_VALUE : selectivity.exponent();
  }

  private Score score(String engine, List<Case> cases) {
    List<Optional<Double>> times = cases.stream().map(one -> run.warmMs(engine, one)).toList();
    return new Score(
        engine,
        Moments.geometricMean(times.stream().map(time -> time.orElse(run.limitMs())).toList()),
        times.stream().filter(Optional::isPresent).count());
  }

  private static Page.Highlight leader(String label, List<Score> scores, int cases) {
    String heading = "Fastest on " + label + " queries";
    Score first = scores.get(0);
    if (first.finished() == 0) {
      return new Page.Highlight(heading, "none", "No engine finished one.");
    }
    String detail =
        Figures.rounded(first.ms()) + " ms, finished " + first.finished() + " of " + cases + ". ";
    if (scores.size() == 1) {
      return new Page.Highlight(heading, first.engine(), detail + "No other engine ran.");
    }
    Score second = scores.get(1);
    double lead = second.ms() / first.ms();
    return lead < CLEAR_LEAD
        ? new Page.Highlight(
            heading, first.engine(), detail + "About level with " + second.engine() + ".")
        : new Page.Highlight(
            heading,
            first.engine(),
            detail + "Next is " + second.engine() + ", at " + times(lead).text() + " the time.");
  }

  private List<Cell> row(String label, Score score, Score leader, int cases, List<Case> common) {
    boolean leads = score.equals(leader) && score.finished() > 0;
    return List.of(
        Cell.of(label),
        Cell.of(score.engine()).in(leads ? Cell.Tone.BEST : Cell.Tone.PLAIN),
        Cell.measured(score.ms()),
        times(score.ms() / leader.ms()),
        Cell.of(score.finished() + " of " + cases, (double) score.finished()),
        common.isEmpty() ? Cell.NONE : Cell.measured(score(score.engine(), common).ms()));
  }

  static Cell times(double ratio) {
    return Double.isFinite(ratio) ? Cell.of(Figures.fixed(ratio, 1) + "×", ratio) : Cell.NONE;
  }

  private Table outcomes() {
    List<Status> shown =
        List.of(Status.values()).stream()
            .filter(
                status ->
                    (status != Status.UNSUPPORTED && status != Status.SKIPPED)
                        || run.results().queries().stream().anyMatch(r -> r.status() == status))
            .toList();
    int planned = run.cases().size();
    boolean incomplete = run.results().queries().size() < planned * run.engines().size();
    List<String> columns = new ArrayList<>(List.of("Engine"));
    shown.forEach(status -> columns.add(status == Status.OK ? "finished" : status.label()));
    if (incomplete) {
      columns.add("not run");
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (String engine : run.engines()) {
      List<QueryResult> own =
          run.results().queries().stream().filter(r -> r.task().engine().equals(engine)).toList();
      List<Cell> row = new ArrayList<>(List.of(Cell.of(engine)));
      for (Status status : shown) {
        long count = own.stream().filter(result -> result.status() == status).count();
        boolean fault = RunView.cell(status).tone() == Cell.Tone.BAD;
        Cell.Tone tone = fault ? Cell.Tone.BAD : Cell.Tone.PLAIN;
        row.add(Cell.count(count).in(count == 0 ? Cell.Tone.MUTED : tone));
      }
      if (incomplete) {
        row.add(Cell.count(planned - own.size()));
      }
      rows.add(row);
    }
    String note =
        shown.contains(Status.SKIPPED) ? "A skipped query had timed out on a smaller graph." : "";
    return new Table(
        "How the " + Figures.of(planned, "query", "queries") + " ended", note, columns, rows);
  }
}
