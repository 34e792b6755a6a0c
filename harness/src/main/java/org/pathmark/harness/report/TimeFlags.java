package org.pathmark.harness.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.pathmark.harness.report.RunView.Case;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.SentText;

/** What qualifies a time: it had not settled, it is near the floor, or its text has a note. */
final class TimeFlags {
  static final String LEGEND =
      "† marks a time that had not settled, and ‡ one within twice the engine's time for an empty request.";

  private TimeFlags() {}

  /** A time with its marks. */
  static Cell marked(Cell time, QueryResult result) {
    String marks = (isUnsettled(result) ? "†" : "") + (result.nearFloor() ? "‡" : "");
    return marks.isEmpty()
        ? time
        : new Cell(time.text() + marks, time.order(), time.tone(), time.opens());
  }

  /** Each flag that an engine has on these cases, with how often. */
  static String counted(RunView run, String engine, List<Case> cases) {
    Map<String, Long> counts =
        cases.stream()
            .flatMap(one -> run.result(engine, one).stream())
            .flatMap(result -> of(run.results(), result).stream())
            .collect(groupingBy(flag -> flag, LinkedHashMap::new, counting()));
    return counts.entrySet().stream()
        .map(flag -> flag.getKey() + " (" + flag.getValue() + ")")
        .collect(joining("; "));
  }

  /** A sentence that names those of these engines with an unsettled time on the cases, if any. */
  static String unsettledAmong(RunView run, List<String> engines, List<Case> cases) {
    String names =
        engines.stream()
            .filter(
                engine ->
                    cases.stream()
                        .flatMap(one -> run.result(engine, one).stream())
                        .anyMatch(TimeFlags::isUnsettled))
            .collect(joining(" and "));
    return names.isEmpty() ? "" : " Some times of " + names + " had not settled.";
  }

  /** Sentences on the flags of a whole run. */
  static List<String> sentences(Results results) {
    List<String> sentences = new ArrayList<>();
    if (!results.manifest().protocol().warmsUp()) {
      sentences.add(
          "This run had no warm-up, as in the gMark paper. An engine on a JVM is then timed before its"
              + " code is compiled, and on short queries can take several times as long as once it has settled.");
    }
    String unsettled = perEngine(results, TimeFlags::isUnsettled);
    if (!unsettled.isEmpty()) {
      sentences.add(
          "Some times had not settled, and may be too high: "
              + unsettled
              + ". A longer --warm-up gives them more time.");
    }
    String nearFloor = perEngine(results, QueryResult::nearFloor);
    if (!nearFloor.isEmpty()) {
      sentences.add(
          "Some times are within twice the engine's time for an empty request, and say little about the query: "
              + nearFloor
              + ".");
    }
    results.queries().stream()
        .flatMap(result -> notes(results, result).stream())
        .distinct()
        .forEach(
            note ->
                sentences.add(
                    "Note for "
                        + perEngine(results, result -> notes(results, result).contains(note))
                        + ": "
                        + note
                        + "."));
    return sentences;
  }

  /** The queries to which each note of each engine applies. */
  static Table notes(RunView run) {
    List<List<Cell>> rows = new ArrayList<>();
    for (String engine : run.engines()) {
      Map<String, List<String>> queries = new LinkedHashMap<>();
      for (Case one : run.cases()) {
        for (String note :
            run.result(engine, one).map(result -> notes(run.results(), result)).orElse(List.of())) {
          queries.computeIfAbsent(note, unused -> new ArrayList<>()).add(run.title(one.query()));
        }
      }
      queries.forEach(
          (note, names) ->
              rows.add(
                  List.of(
                      Cell.of(engine),
                      Cell.of(note),
                      Cell.of(names.stream().distinct().collect(joining(", "))))));
    }
    return new Table(
        "Queries that ran with a note", "", List.of("Engine", "Note", "Queries"), rows);
  }

  private static List<String> of(Results results, QueryResult result) {
    List<String> flags = new ArrayList<>(notes(results, result));
    if (isUnsettled(result)) {
      flags.add("unsettled");
    }
    if (result.nearFloor()) {
      flags.add("near an empty request");
    }
    return flags;
  }

  private static List<String> notes(Results results, QueryResult result) {
    return results.text(result.task()).map(SentText::notes).orElse(List.of());
  }

  static boolean isUnsettled(QueryResult result) {
    return Boolean.FALSE.equals(result.settled());
  }

  private static String perEngine(Results results, Predicate<QueryResult> flagged) {
    return results.queries().stream()
        .filter(flagged)
        .collect(groupingBy(result -> result.task().engine(), LinkedHashMap::new, counting()))
        .entrySet()
        .stream()
        .map(engine -> Figures.of(engine.getValue(), "query", "queries") + " on " + engine.getKey())
        .collect(joining(", "));
  }
}
