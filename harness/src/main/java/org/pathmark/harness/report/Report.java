package org.pathmark.harness.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Status;

/** Writes all that is derived from a result folder, from that folder alone. */
public final class Report {
  private Report() {}

  /** Writes the derived CSV files, the report and its tables and plots; returns the HTML file. */
  public static Path write(Results results) throws IOException {
    results.writeDerived();
    RunView run = new RunView(results);
    Decision decision = new Decision(run);
    Page page = new Page(decision.title());
    page.paragraph(decision.subject() + " " + howChecked(results));
    page.verdict(decision.verdict());
    addFaults(page, results);
    page.table(decision.table());
    List<String> deciding = decision.caveats();
    deciding.forEach(page::caution);
    page.table(OwnAgainstOurs.table(run));
    OwnAgainstOurs.writeOurTexts(run);
    page.heading("Ranking and method");
    Ranking.addTo(page, run);
    cautions(results).stream()
        .filter(caution -> !deciding.contains(caution))
        .forEach(page::caution);
    if (run.graphs().stream().anyMatch(graph -> graph.nodes() > 0)) {
      page.heading("Time against size");
      new Scaling(run).addTo(page);
    }
    page.heading("Cold runs, warm-up, loading and memory");
    Costs.addTo(page, run);
    // The rest is for browsing, and would bury the summary in Markdown and LaTeX.
    page.endSummary();
    page.heading("Queries");
    new QueryBrowser(run).addTo(page);
    if (!results.degrees().isEmpty()) {
      page.heading("Degrees");
      DegreePlots.addTo(page, results.degrees());
    }
    page.heading("Environment");
    Environment.addTo(page, run);
    Path html = results.folder().resolve("report.html");
    page.writeSources(results.folder(), "summary");
    page.writeHtml(html);
    return html;
  }

  /** Adds what a reader must know before believing a time: faults, and how answers were checked. */
  public static void addCaveats(Page page, Results results) {
    addFaults(page, results);
    if (!howChecked(results).isEmpty()) {
      page.paragraph(howChecked(results));
    }
    cautions(results).forEach(page::caution);
  }

  private static void addFaults(Page page, Results results) {
    Manifest manifest = results.manifest();
    if (manifest.finished() == null) {
      page.alert("The run is unfinished. Only the queries that every engine reached are ranked.");
    }
    for (Manifest.EngineEntry engine : manifest.engines()) {
      if (engine.failure() != null && engine.directOf() == null) {
        page.alert(engine.name() + " did not run every query: " + engine.failure());
      }
    }
    manifest.faultSentences().forEach(page::alert);
    List<QueryResult> wrong =
        results.queries().stream().filter(result -> result.status() == Status.WRONG).toList();
    if (!wrong.isEmpty()) {
      page.alert(
          Figures.of(wrong.size(), "answer was", "answers were")
              + " wrong, from "
              + wrong.stream().map(r -> r.task().engine()).distinct().collect(joining(", "))
              + ". A wrong answer has no time.");
    }
    long byEvaluator = timed(results, QueryResult.Check.EVALUATOR);
    long byEngines = timed(results, QueryResult.Check.ENGINES);
    long unchecked = timed(results, QueryResult.Check.NONE);
    if (hasOwnTexts(results) && unchecked > 0) {
      page.alert(
          Figures.of(unchecked, "answer is", "answers are")
              + " unchecked. A meaning, expected rows or a second engine would check them.");
    } else if (!hasOwnTexts(results) && byEngines + unchecked > 0) {
      page.alert(
          "The reference evaluator gave up on some queries. Of the timed answers, "
              + (byEvaluator + " were checked against it, ")
              + (byEngines + " only against the other engines, and ")
              + (unchecked + " against nothing."));
    }
  }

  /** A sentence on the source of the right answers, unless there is nothing good to say. */
  private static String howChecked(Results results) {
    long byEvaluator = timed(results, QueryResult.Check.EVALUATOR);
    long byEngines = timed(results, QueryResult.Check.ENGINES);
    if (hasOwnTexts(results)) {
      return "Of the timed answers, %s equal the reference evaluator's, %s your expected rows, and %s those of other engines."
          .formatted(byEvaluator, timed(results, QueryResult.Check.EXPECTED), byEngines);
    }
    boolean rows = results.manifest().protocol().returns() == Protocol.Returns.ROWS;
    return byEvaluator == 0 || byEngines + timed(results, QueryResult.Check.NONE) > 0
        ? ""
        : "Every timed answer equals the "
            + (rows ? "rows" : "count")
            + " of the reference evaluator.";
  }

  /** Sentences on what limits the worth of the answers and times that stand. */
  public static List<String> cautions(Results results) {
    RunView run = new RunView(results);
    List<String> cautions = AnswerCautions.of(run);
    Map<String, Long> coldTimeouts =
        results.queries().stream()
            .filter(result -> result.status() == Status.OK && result.coldMs() == null)
            .collect(groupingBy(result -> result.task().engine(), TreeMap::new, counting()));
    coldTimeouts.forEach(
        (engine, queries) ->
            cautions.add(
                "On "
                    + engine
                    + ", "
                    + Figures.of(queries, "query", "queries")
                    + " timed out in a cold run and then had a warm time."));
    BusyMachine.caution(run).ifPresent(cautions::add);
    cautions.addAll(TimeFlags.sentences(results));
    return cautions;
  }

  /** Whether the user wrote any of the run's texts. */
  static boolean hasOwnTexts(Results results) {
    return results.manifest().engines().stream().anyMatch(engine -> engine.style() == Style.OWN);
  }

  private static long timed(Results results, QueryResult.Check check) {
    return results.queries().stream()
        .filter(result -> result.status() == Status.OK && result.checked() == check)
        .count();
  }
}
