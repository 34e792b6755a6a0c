package org.pathmark.harness.compare;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pathmark.harness.report.Cell;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.Page;
import org.pathmark.harness.report.PageTemplate;
import org.pathmark.harness.report.Table;
import org.pathmark.harness.statistics.internal.NoiseModel;

/** Puts a comparison into words and tables, the verdict first. */
final class ComparisonText {
  private static final Comparator<Finding> WORST_FIRST =
      comparing(Finding::verdict)
          .thenComparingDouble(f -> f.change() == null ? 0 : -f.change().ratio());

  private final Comparison comparison;
  private final List<Finding> queries;
  private final OpenQueries open;

  private record PlanSection(String title, String verdict, PlanPair plans) {}

  ComparisonText(Comparison comparison) {
    this.comparison = comparison;
    open = new OpenQueries(comparison);
    queries = comparison.queries().stream().sorted(WORST_FIRST).toList();
  }

  String markdown() {
    Page head = new Page(headline());
    head.paragraph(summary());
    comparison.warnings().forEach(warning -> head.alert("Warning: " + warning));
    if (!open.advice().isEmpty()) {
      head.paragraph(open.advice());
    }
    // Indented lines are code in Markdown, so a command keeps every character.
    String commands = open.commands().stream().map(line -> line.indent(4)).collect(joining());
    Page page = new Page("");
    page.table(workloadTable());
    page.table(queryTable());
    if (!plans().isEmpty()) {
      page.paragraph("With --html FILE, compare shows these plans side by side.");
    }
    page.table(workTable());
    page.table(costTable());
    String tables = page.markdown();
    return head.markdown()
        + (commands.isEmpty() ? "" : "\n" + commands)
        + tables.substring(tables.indexOf('\n') + 1);
  }

  void writeHtml(Path file) throws IOException {
    PageTemplate.write(
        "comparison.ftlh",
        Map.ofEntries(
            Map.entry("title", headline()),
            Map.entry("summary", summary()),
            Map.entry("warnings", comparison.warnings()),
            Map.entry("differences", comparison.differences()),
            Map.entry("workloads", workloadTable()),
            Map.entry("queries", queryTable()),
            Map.entry("work", workTable()),
            Map.entry("costs", costTable()),
            Map.entry("plans", plans()),
            Map.entry("plansMissing", comparison.hasRegression() && plans().isEmpty()),
            Map.entry("advice", open.advice()),
            Map.entry("commands", open.commands())),
        file);
  }

  private String headline() {
    String verdict =
        comparison.hasRegression()
            ? "Regression"
            : comparison.baseFailed()
                ? "Failed"
                : comparison.passes() ? "No regression shown" : "Inconclusive";
    int dropped = comparison.shared().dropped();
    long moreWork =
        comparison.work().queries.stream()
            .filter(query -> query.verdict() == Verdict.LARGER)
            .count();
    boolean undecided = !comparison.hasRegression() && !comparison.baseFailed();
    return (undecided ? open.blindSpot() : "")
        + verdict
        + ": "
        + comparison.failures().stream().map(failure -> failure.subject() + "; ").collect(joining())
        + decided(queries, "query", "queries")
        + " and "
        + decided(comparison.workloads(), "workload", "workloads")
        + " decided"
        + (moreWork == 0 ? "" : ", more work in " + Figures.of(moreWork, "query", "queries"))
        + (dropped == 0 ? "" : ", " + Figures.of(dropped, "query", "queries") + " left out");
  }

  private static String decided(List<Finding> findings, String one, String many) {
    long decided = findings.stream().filter(finding -> finding.verdict().isDecided()).count();
    return Figures.whole(decided) + " of " + Figures.of(findings.size(), one, many);
  }

  private String summary() {
    return comparison.failures().stream()
            .map(
                failure ->
                    failure.subject()
                        + ": "
                        + failure.detail().strip().replaceFirst("\\.$", "")
                        + ". ")
            .collect(joining())
        + comparison.title()
        + ". Workloads: "
        + tally(comparison.workloads())
        + ". Queries: "
        + tally(queries)
        + (comparison.work().queries.isEmpty() ? "" : ". Work: " + tally(comparison.work().queries))
        + (comparison.costs().isEmpty() ? "" : ". Costs: " + tally(comparison.costs()))
        + "."
        + comparison.work().processorTimes.stream()
            .map(sentence -> " " + sentence)
            .collect(joining())
        + (comparison.checkedWork().isEmpty() ? "" : " " + WorkFindings.LIMIT);
  }

  private static String tally(List<Finding> findings) {
    return findings.isEmpty()
        ? "none timed"
        : findings.stream()
            .collect(groupingBy(Finding::verdict, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(
                e ->
                    e.getValue()
                        + " "
                        + (e.getKey() == Verdict.FAILS ? "newly failing" : e.getKey().label()))
            .collect(joining(", "));
  }

  private Table workloadTable() {
    return new Table(
        "Workloads",
        method(comparison.analysis()),
        List.of("Engine", "Workload", "Verdict", "Ratio", "Interval", "Size"),
        comparison.workloads().stream().map(ComparisonText::row).toList());
  }

  private Table queryTable() {
    List<String> columns =
        new ArrayList<>(
            List.of("Engine", "Query", "Verdict", "Ratio", "Interval", "Time", "Rounds needed"));
    boolean withPlans = !plans().isEmpty();
    if (withPlans) {
      columns.add("Plan");
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (Finding query : queries) {
      List<Cell> row = new ArrayList<>(row(query));
      row.add(roundsNeeded(query));
      if (withPlans) {
        PlanPair plans = query.plans();
        row.add(plans == null ? Cell.NONE : Cell.of(plans.changed() ? "changed" : "the same"));
      }
      rows.add(row);
    }
    return new Table("Queries", "", columns, rows);
  }

  private Table workTable() {
    List<List<Cell>> rows = new ArrayList<>();
    comparison.work().queries.stream()
        .filter(query -> query.verdict() != Verdict.UNCHANGED)
        .sorted(WORST_FIRST)
        .forEach(
            query -> {
              List<Cell> row = new ArrayList<>(row(query));
              // A count has no interval.
              row.remove(row.size() - 2);
              rows.add(row);
            });
    return new Table(
        "Work",
        "The queries for which the engine's own count of its work changed. A busy machine does not move it. It fails the gate with --fail-on work. "
            + WorkFindings.LIMIT,
        List.of("Engine", "Query", "Verdict", "Ratio", "In one execution"),
        rows);
  }

  private Table costTable() {
    return new Table(
        "Costs",
        "Each is measured once, so its noise is assumed. It fails the gate only if --fail-on names"
            + " it.",
        List.of("Engine", "Cost", "Verdict", "Ratio", "Interval", "Measured"),
        comparison.costs().stream().map(ComparisonText::row).toList());
  }

  private List<PlanSection> plans() {
    List<PlanSection> sections = new ArrayList<>();
    for (Finding query : queries) {
      if (query.plans() != null) {
        String title = query.subject() + ", " + query.engine();
        sections.add(new PlanSection(title, query.sentence(), query.plans()));
      }
    }
    return sections;
  }

  private static String method(TimeAnalysis analysis) {
    return "A ratio is new time over base time. Slower needs a ratio of at least "
        + Figures.plain(1 + analysis.threshold())
        + " and an interval above 1. All intervals hold together with "
        + percent(1 - NoiseModel.RISK)
        + " confidence"
        + (analysis.interleaved()
            ? "; the engines took turns, so drift cancels."
            : ", if a run as a whole drifts by no more than "
                + percent(analysis.drift())
                + " (one standard deviation). A change in the machine's own speed widens them; run --interleave would avoid that.");
  }

  private static List<Cell> row(Finding finding) {
    Change change = finding.change();
    Cell.Tone tone = finding.verdict().isRegression() ? Cell.Tone.BAD : Cell.Tone.PLAIN;
    return List.of(
        Cell.of(finding.engine()),
        Cell.of(finding.subject()),
        Cell.of(finding.verdict().label()).in(tone),
        change == null ? Cell.NONE : Cell.of(Figures.fixed(change.ratio(), 2), change.ratio()),
        change == null ? Cell.NONE : Cell.of(finding.interval()),
        Cell.of(finding.detail()));
  }

  private static Cell roundsNeeded(Finding query) {
    if (query.verdict() != Verdict.INCONCLUSIVE) {
      return Cell.NONE;
    }
    Integer rounds = query.roundsNeeded();
    return rounds == null ? Cell.of("over " + TimeAnalysis.MOST_ROUNDS) : Cell.count(rounds);
  }

  private static String percent(double fraction) {
    return Figures.plain(100 * fraction) + "%";
  }
}
