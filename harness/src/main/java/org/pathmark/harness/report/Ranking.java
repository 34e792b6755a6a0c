package org.pathmark.harness.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.report.Standings.Score;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Status;

/** Who leads in each class, and what each one finished. */
public final class Ranking {
  private static final String RULE =
      "One engine is ahead of another only if the 95% interval for the ratio of their times excludes 1,"
          + " and otherwise they are level. The interval comes from the scatter of the samples and the"
          + " drift between one engine's turn and the next.";

  private static final BigInteger FEWEST_TUPLES = BigInteger.valueOf(100);
  private static final int FEWEST_RANKED = 6;

  private final RunView run;
  private final List<String> engines;

  private Ranking(RunView run) {
    this.run = run;
    engines = run.enginesThatRan();
  }

  /** Adds the leaders, the times by which they lead, and the count of each status. */
  public static void addTo(Page page, RunView run) {
    new Ranking(run).addTo(page);
  }

  /**
   * A row for each engine of the run, in order: its name, its common time, its ranked time, and its
   * standing over all queries.
   */
  public static Table overall(RunView run) {
    Ranking ranking = new Ranking(run);
    List<Case> cases = ranked(run);
    Standings standings = new Standings(run, cases);
    List<Case> common = run.finishedByAll(cases);
    List<List<Cell>> rows = new ArrayList<>();
    for (String name : run.engines()) {
      Optional<Score> score = standings.score(name);
      rows.add(
          List.of(
              Cell.of(name),
              ranking.commonTime(name, common),
              score.map(one -> Cell.measured(one.ms())).orElse(Cell.NONE),
              Cell.of(score.map(standings::standing).orElse("not ranked"))));
    }
    String note =
        String.join(
            "\n",
            "warm ms: the geometric mean over the "
                + Figures.of(common.size(), "query", "queries")
                + " that every engine with a figure finished.",
            "ranked ms: the same over "
                + Figures.of(standings.cases().size(), "query", "queries")
                + ", with each failure at the limit of "
                + run.limit()
                + "."
                + leftOut(standings),
            "An engine is level with the fastest unless it is slower by more than the noise of this run.");
    return new Table(
        "All queries", note, List.of("engine", "warm ms", "ranked ms", "standing"), rows);
  }

  /**
   * A row for each graph of the run, unless it has only one: its name, its number of queries, each
   * engine's ranked time, and the fastest engines.
   */
  public static Table byGraph(RunView run) {
    return QueryKinds.byGraph(run, ranked(run));
  }

  /** The cases on which engines are ranked. */
  static List<Case> ranked(RunView run) {
    List<Case> small = unranked(run);
    return new Ranking(run).reached().stream().filter(one -> !small.contains(one)).toList();
  }

  /**
   * The queries from a drawn start that are so small that they time little but a request. Only the
   * evaluator decides that, so it favours no engine. They are ranked too where little else is left.
   */
  static List<Case> unranked(RunView run) {
    List<Case> reached = new Ranking(run).reached();
    List<Case> small =
        reached.stream()
            .filter(
                one ->
                    run.results()
                        .description(one.graph(), one.query().key())
                        .filter(Ranking::isSmall)
                        .isPresent())
            .toList();
    return reached.size() - small.size() < FEWEST_RANKED ? List.of() : small;
  }

  private static boolean isSmall(Expected query) {
    return query.start() != null
        && query.count() != null
        && query
                .count()
                .max(requireNonNullElse(query.intermediate(), BigInteger.ZERO))
                .compareTo(FEWEST_TUPLES)
            < 0;
  }

  private void addTo(Page page) {
    Map<String, List<Case>> groups = new LinkedHashMap<>();
    List<Case> reached = ranked(run);
    for (List<Case> cases :
        reached.stream()
            .collect(groupingBy(Ranking::classOrder, TreeMap::new, toList()))
            .values()) {
      groups.put(RunView.label(cases.get(0).query().selectivity()), cases);
    }
    int classes = groups.size();
    if (classes > 1) {
      groups.put("all", reached);
    }
    List<Page.Highlight> leaders = new ArrayList<>();
    List<List<Cell>> rows = new ArrayList<>();
    groups.forEach(
        (label, cases) -> {
          Standings standings = new Standings(run, cases);
          if (leaders.size() < classes) {
            leaders.add(leader(label, standings));
          }
          rows.addAll(rows(label, standings, cases));
        });
    Table styles = StyleComparison.of(run, groups);
    boolean bothStyles = !styles.rows().isEmpty();
    if (!leaders.isEmpty()) {
      if (!groups.keySet().equals(Set.of(RunView.label(null)))) {
        page.highlights(leaders);
      }
      page.paragraph(
          "Engines are ranked by the geometric mean of their warm times"
              + (bothStyles ? ", each in its better style for the class" : "")
              + ". A query that timed out, failed or was answered wrongly counts at the limit of "
              + run.limit()
              + ", so no engine gains by failing. A query counts once for each graph. "
              + (unranked(run).isEmpty()
                  ? ""
                  : "One from a drawn start that never has "
                      + FEWEST_TUPLES
                      + " tuples times little but a request, and is not ranked. ")
              + RULE);
    }
    page.table(outcomes());
    page.table(
        new Table(
            "Ranking in each class" + (bothStyles ? ", by each engine's better style" : ""),
            "Geometric means of warm times. The ranked time counts every failure at the limit of "
                + run.limit()
                + ", and leaves out for all engines a query that one of them cannot express. The common"
                + " time takes only the queries that every engine finished.",
            List.of(
                "Class",
                "Engine",
                "Ranked ms",
                "Ratio",
                "Finished",
                "Common ms",
                "Standing",
                "Flags"),
            rows));
    page.table(styles);
    page.table(QueryKinds.byGraph(run, reached));
    page.table(QueryKinds.of(run, reached));
    page.table(TimeFlags.notes(run));
  }

  /** Leaves out the cases that an interruption kept from some engine. */
  private List<Case> reached() {
    List<String> healthy =
        run.results().manifest().engines().stream()
            .filter(engine -> engine.failure() == null && engines.contains(engine.name()))
            .map(Manifest.EngineEntry::name)
            .toList();
    return run.cases().stream()
        .filter(one -> !engines.isEmpty())
        .filter(one -> healthy.stream().allMatch(engine -> run.result(engine, one).isPresent()))
        .toList();
  }

  static int classOrder(Case one) {
    SelectivityClass selectivity = one.query().selectivity();
    return selectivity == null ? Integer.MAX_VALUE : selectivity.exponent();
  }

  private Page.Highlight leader(String label, Standings standings) {
    String heading = "Fastest on " + label + " queries";
    List<Score> scores = standings.best();
    if (scores.isEmpty() || scores.get(0).finished() == 0) {
      String why = scores.isEmpty() ? "No engine is ranked." : "No engine finished one.";
      return new Page.Highlight(heading, "none", why + leftOut(standings));
    }
    Score first = scores.get(0);
    StringBuilder detail =
        new StringBuilder(
            Figures.rounded(first.ms())
                + " ms, finished "
                + first.finished()
                + " of "
                + standings.cases().size()
                + ". ");
    List<Score> level = standings.levelWithFastest();
    if (scores.size() == 1) {
      detail.append(
          standings.unranked().isEmpty() ? "No other engine ran." : "No other engine is ranked.");
    } else if (level.isEmpty()) {
      Score second = scores.get(1);
      detail.append(
          "Ahead of "
              + second.name()
              + ", which takes "
              + times(second.ms() / first.ms()).text()
              + " the time.");
    } else {
      detail.append("Level with " + level.stream().map(Score::name).collect(joining(", ")) + ".");
    }
    detail.append(
        TimeFlags.unsettledAmong(
            run, scores.stream().limit(2).map(Score::name).toList(), standings.cases()));
    detail.append(leftOut(standings));
    return new Page.Highlight(heading, first.name(), detail.toString());
  }

  /** Says which queries and which engines are not ranked because a query is unsupported. */
  static String leftOut(Standings standings) {
    String queries =
        standings.leftOut() == 0
            ? ""
            : " %s left out, as unsupported on %s."
                .formatted(
                    Figures.of(standings.leftOut(), "query is", "queries are"),
                    String.join(", ", standings.leftOutFor()));
    return standings.unranked().isEmpty() || standings.cases().isEmpty()
        ? queries
        : queries
            + " Not ranked, for unsupported queries: "
            + String.join(", ", standings.unranked())
            + ".";
  }

  private List<List<Cell>> rows(String label, Standings standings, List<Case> cases) {
    List<Case> common = run.finishedByAll(cases);
    List<Score> scores = standings.best();
    List<List<Cell>> rows = new ArrayList<>();
    for (Score score : scores) {
      boolean leads = rows.isEmpty() && score.finished() > 0;
      long unsupported = standings.unsupported(score.name());
      String flags = TimeFlags.counted(run, score.name(), standings.cases());
      rows.add(
          List.of(
              Cell.of(label),
              Cell.of(score.name()).in(leads ? Cell.Tone.BEST : Cell.Tone.PLAIN),
              Cell.measured(score.ms()),
              times(score.ms() / scores.get(0).ms()),
              Cell.of(
                  score.finished() + " of " + standings.cases().size(), (double) score.finished()),
              commonTime(score.name(), common),
              Cell.of(standings.standing(score)),
              Cell.of(
                  unsupported == 0
                      ? flags
                      : "unsupported ("
                          + unsupported
                          + ")"
                          + (flags.isEmpty() ? "" : "; " + flags))));
    }
    for (String engine : standings.unranked()) {
      rows.add(
          List.of(
              Cell.of(label),
              Cell.of(engine),
              Cell.NONE,
              Cell.NONE,
              Cell.NONE,
              commonTime(engine, common),
              Cell.of("not ranked").in(Cell.Tone.MUTED),
              Cell.of("unsupported (" + standings.unsupported(engine) + ")")));
    }
    return rows;
  }

  private Cell commonTime(String engine, List<Case> common) {
    return common.isEmpty() || run.warmMs(engine, common.get(0)).isEmpty()
        ? Cell.NONE
        : Cell.measured(run.rankedMs(engine, common));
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
