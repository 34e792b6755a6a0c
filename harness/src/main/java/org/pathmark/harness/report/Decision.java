package org.pathmark.harness.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.report.Standings.Score;
import org.pathmark.harness.results.Expected;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest;

/**
 * What a run decides: what ran on what, the verdict, the times behind it, and what could change it.
 */
public final class Decision {
  /** With more rows than fit a screen, workloads stand in for queries, and graphs for workloads. */
  private static final int MOST_ROWS = 14;

  /** A single row would say no more than the verdict. */
  private static final int MOST_QUERIES_OF_ONE_WORKLOAD = 40;

  /** So many names are spelled out in a list. */
  private static final int MOST_NAMES = 3;

  /** A time that had not settled is seldom too high by more than this factor. */
  private static final double MOST_SETTLING = 3;

  private final RunView run;
  private final Standings overall;
  private final List<Case> ranked;
  private final Map<String, List<Case>> rows;
  private final String unit;

  /** The decision of this run. */
  public Decision(RunView run) {
    this.run = run;
    ranked = Ranking.ranked(run);
    overall = new Standings(run, ranked);
    boolean severalGraphs = run.graphs().size() > 1;
    Function<Case, String> on = one -> severalGraphs ? " on " + run.name(one.graph()) : "";
    Map<String, List<Case>> byWorkload =
        grouped(one -> one.query().key().workload() + on.apply(one));
    if (ranked.size() <= (byWorkload.size() == 1 ? MOST_QUERIES_OF_ONE_WORKLOAD : MOST_ROWS)) {
      unit = "Query";
      rows = grouped(one -> title(one) + on.apply(one));
    } else if (byWorkload.size() <= MOST_ROWS) {
      unit = "Workload";
      rows = byWorkload;
    } else {
      unit = "Graph";
      rows = grouped(one -> run.name(one.graph()));
    }
  }

  /** A named query that runs from drawn starts is told apart by those. */
  private String title(Case one) {
    return run.results()
        .description(one.graph(), one.query().key())
        .map(Expected::start)
        .filter(start -> one.query().name() != null)
        .map(start -> one.query().name() + " from " + start)
        .orElse(run.title(one.query()));
  }

  private Map<String, List<Case>> grouped(Function<Case, String> name) {
    return ranked.stream()
        .sorted(Comparator.comparingInt(one -> run.graphs().indexOf(one.graph())))
        .collect(groupingBy(name, LinkedHashMap::new, toList()));
  }

  /** The engines and the graphs. */
  public String title() {
    List<String> engines =
        run.engines().stream().map(name -> run.entry(name).engine()).distinct().toList();
    List<String> graphs = run.graphs().stream().map(GraphKey::scenario).distinct().toList();
    return (engines.size() > 5 ? engines.size() + " engines" : all(engines))
        + " on "
        + some(graphs);
  }

  /** The size of the work, and the versions. */
  String subject() {
    Manifest manifest = run.results().manifest();
    LongSummaryStatistics edges =
        manifest.graphs().stream().mapToLong(Manifest.GraphEntry::edges).summaryStatistics();
    String sizes =
        edges.getMax() <= 0
            ? "your own schema"
            : (edges.getCount() == 1 ? "" : edges.getCount() + " graphs of up to ")
                + Figures.of(edges.getMax(), "edge", "edges");
    String versions =
        manifest.engines().stream()
            .filter(engine -> engine.directOf() == null && engine.version() != null)
            .map(
                engine ->
                    engine.name()
                        + Pattern.compile("\\d+(\\.\\d+)+")
                            .matcher(engine.version())
                            .results()
                            .map(found -> " " + found.group())
                            .findFirst()
                            .orElse(""))
            .collect(joining(", "));
    return "%s on %s, in %s on %s. %s"
        .formatted(
            Figures.of(run.cases().size(), "query", "queries")
                + (run.cases().size() > run.results().savedQueries().size()
                    ? ", counted once for each graph,"
                    : ""),
            sizes,
            Figures.of(manifest.protocol().rounds(), "round", "rounds"),
            Figures.of(manifest.machine().cores(), "core", "cores"),
            versions.isEmpty() ? "" : versions + ".")
        .strip();
  }

  /** Who is fastest and by how much, and where that does not hold. */
  public String verdict() {
    List<Score> scores = overall.best();
    if (scores.isEmpty() || scores.get(0).finished() == 0) {
      return "No engine finished a query on which they can be ranked.";
    }
    Score first = scores.get(0);
    if (scores.size() == 1) {
      return "%s takes %s ms a query, as a geometric mean, and finished %d of %d. No other engine is ranked."
          .formatted(
              first.name(), Figures.rounded(first.ms()), first.finished(), overall.cases().size());
    }
    List<Score> level = overall.levelWithFastest();
    List<String> behind =
        scores.stream()
            .skip(1)
            .filter(score -> !level.contains(score))
            .map(score -> score.name() + " " + Ranking.times(score.ms() / first.ms()).text())
            .toList();
    return (level.isEmpty()
            ? first.name() + " is fastest"
            : all(Stream.concat(Stream.of(first), level.stream()).map(Score::name).toList())
                + " are level")
        + (behind.isEmpty()
            ? "."
            : "; " + all(behind).replaceFirst(" (?=[\\d,.]+×)", " takes ") + " the time.")
        + exceptions(first);
  }

  /** The rows on which another engine is ahead of the one that leads over all. */
  private String exceptions(Score first) {
    Map<String, List<String>> won = new LinkedHashMap<>();
    rows.forEach(
        (name, cases) -> {
          Standings standings = new Standings(run, cases);
          List<Score> scores = standings.best();
          Optional<Score> leader =
              scores.stream().filter(score -> score.engine().equals(first.engine())).findFirst();
          if (leader.isPresent()
              && !leader.get().equals(scores.get(0))
              && !standings.levelWithFastest().contains(leader.get())) {
            won.computeIfAbsent(scores.get(0).name(), unused -> new ArrayList<>()).add(name);
          }
        });
    return won.isEmpty()
        ? ""
        : won.entrySet().stream()
            .map(each -> each.getKey() + " on " + some(each.getValue()))
            .collect(joining("; by ", " But " + first.name() + " is beaten by ", "."));
  }

  /**
   * The times of each query, or of each group where they are many. A row has the same queries for
   * all.
   */
  public Table table() {
    List<String> columns = new ArrayList<>(List.of(unit));
    columns.addAll(run.enginesThatRan());
    List<List<Cell>> lines = new ArrayList<>();
    rows.forEach(
        (name, cases) ->
            lines.add(unit.equals("Query") ? single(name, cases.get(0)) : group(name, cases)));
    if (lines.size() > 1) {
      lines.add(group("All", ranked));
    }
    List<Case> small = Ranking.unranked(run);
    if (!small.isEmpty()) {
      lines.add(group("Small requests, not ranked", small));
    }
    return new Table(
        "Warm time in ms",
        "A row of several queries has their geometric mean. In brackets: the multiple of the row's best time.",
        columns,
        lines);
  }

  private List<Cell> single(String name, Case one) {
    double best =
        run.enginesThatRan().stream()
            .flatMap(engine -> run.warmMs(engine, one).stream())
            .min(Double::compare)
            .orElse(0.0);
    List<Cell> row = new ArrayList<>(List.of(Cell.of(name).opening(QueryBrowser.card(run, one))));
    for (String engine : run.enginesThatRan()) {
      Cell cell = run.warmMs(engine, one).map(ms -> time(ms, best)).orElse(run.cell(engine, one));
      row.add(QueryBrowser.leadingToItsText(cell, run, engine, one));
    }
    return row;
  }

  private List<Cell> group(String name, List<Case> cases) {
    Standings standings = new Standings(run, cases);
    int counted = standings.cases().size();
    String size =
        (counted == cases.size() ? "" : counted + " of ")
            + Figures.of(cases.size(), "query", "queries");
    List<Cell> row = new ArrayList<>(List.of(Cell.of(name + " (" + size + ")")));
    for (String engine : run.enginesThatRan()) {
      row.add(
          standings
              .score(engine)
              .map(
                  score ->
                      score.finished() == 0
                          ? Cell.of("none finished").in(Cell.Tone.MUTED)
                          : time(score.ms(), standings.best().get(0).ms()))
              .orElse(Cell.NONE));
    }
    return row;
  }

  private Cell time(double ms, double best) {
    double ratio = ms / best;
    String multiple =
        ratio < 1.5 || !Double.isFinite(ratio)
            ? ""
            : "(" + Figures.fixed(ratio, ratio < 10 ? 1 : 0) + "×) ";
    boolean leads = ms == best && run.enginesThatRan().size() > 1;
    return Cell.of(multiple + Figures.rounded(ms), ms).in(leads ? Cell.Tone.BEST : Cell.Tone.PLAIN);
  }

  /** Sentences on what could change the verdict. */
  public List<String> caveats() {
    List<String> caveats = AnswerCautions.of(run);
    List<Score> scores = overall.best();
    List<String> failures =
        scores.stream()
            .filter(score -> score.finished() < overall.cases().size())
            .map(score -> overall.cases().size() - score.finished() + " on " + score.name())
            .toList();
    if (!failures.isEmpty()) {
      caveats.add(
          "A query without a right answer counts at the limit of "
              + run.limit()
              + ": "
              + all(failures)
              + ".");
    }
    String leftOut = Ranking.leftOut(overall).strip();
    if (!leftOut.isEmpty()) {
      caveats.add(leftOut);
    }
    BusyMachine.caution(run).ifPresent(caveats::add);
    if (scores.size() > 1 && !run.results().manifest().protocol().warmsUp()) {
      caveats.add(
          "There was no warm-up, so an engine on a JVM may take several times as long here as once it has settled.");
    }
    for (Score score : scores.stream().skip(1).toList()) {
      long unsettled =
          overall.cases().stream()
              .flatMap(one -> run.result(score.name(), one).stream())
              .filter(TimeFlags::isUnsettled)
              .count();
      double mostGain = Math.pow(MOST_SETTLING, unsettled / (double) overall.cases().size());
      if (unsettled > 0
          && score.ms() / mostGain
              < scores.get(0).ms()
                  * Noise.leastLead(run, scores.get(0).name(), score.name(), overall.cases())) {
        caveats.add(
            Figures.of(unsettled, "time", "times")
                + " of "
                + score.name()
                + " had not settled, so a longer --warm-up could change the order.");
      }
    }
    return caveats;
  }

  private static String all(List<String> names) {
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  private static String some(List<String> names) {
    return names.size() <= MOST_NAMES
        ? all(names)
        : String.join(", ", names.subList(0, MOST_NAMES - 1))
            + " and "
            + (names.size() - MOST_NAMES + 1)
            + " more";
  }
}
