package org.pathmark.harness.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.pathmark.generator.InputException;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.results.Status;

/** The verdicts on two runs of the same queries on the same graphs. */
public final class Comparison {
  private final Side base;
  private final Side next;
  private final Judge judge;
  private final List<String> warnings = new ArrayList<>();
  private final List<Finding> workloads = new ArrayList<>();
  private final List<Finding> queries = new ArrayList<>();

  private record Timed(
      String engine, String workload, String query, Judge.Pair pair, String detail) {}

  private record Group(String engine, String name, List<Judge.Pair> pairs) {}

  private Comparison(Side base, Side next, Judge judge) {
    this.base = base;
    this.next = next;
    this.judge = judge;
    List<Timed> timed = new ArrayList<>();
    List<Group> groups = new ArrayList<>();
    for (Pairing pairing : Pairing.of(base, next, warnings::add)) {
      List<Timed> own = new ArrayList<>();
      base.run().cases().forEach(one -> pair(pairing, one).ifPresent(own::add));
      timed.addAll(own);
      groups.addAll(groups(pairing.name(), own));
    }
    for (Timed one : timed) {
      Judge.Change change = judge.query(one.pair(), timed.size());
      queries.add(Finding.timed(one.engine(), one.query(), change, one.detail()));
    }
    for (Group group : groups) {
      String size = Figures.of(group.pairs().size(), "query", "queries");
      Judge.Change change = judge.group(group.pairs(), groups.size());
      workloads.add(Finding.timed(group.engine(), group.name(), change, size));
    }
    if (timed.isEmpty() && !hasRegression()) {
      throw new InputException("no query has a time in both runs, so there is nothing to compare");
    }
  }

  /**
   * Compares two runs, each named as {@code DIR} or {@code DIR:ENGINE}.
   *
   * @param threshold the least slowdown that counts, as a fraction
   * @param drift the standard deviation of a run as a whole, as a fraction
   * @throws InputException if they cannot be compared
   */
  public static Comparison of(String base, String next, double threshold, double drift)
      throws IOException {
    Side before = Side.read(base);
    Side after = Side.read(next);
    boolean oneFolder =
        Files.isSameFile(before.run().results().folder(), after.run().results().folder());
    boolean interleaved = oneFolder && before.manifest().protocol().interleave();
    return new Comparison(before, after, new Judge(threshold, drift, interleaved));
  }

  /** Whether anything is slower, or newly fails. */
  public boolean hasRegression() {
    return regressions(workloads) + regressions(queries) > 0;
  }

  /** The ways in which the runs differ that could pass for a change in the engine. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The verdicts as a Markdown page. */
  public String markdown() {
    return ComparisonText.markdown(this);
  }

  /** The verdicts as JUnit XML, in which a regression is a failure. */
  public String junit() {
    return JunitXml.of(this);
  }

  String title() {
    return next.name() + " against " + base.name();
  }

  Judge judge() {
    return judge;
  }

  List<Finding> workloads() {
    return workloads;
  }

  List<Finding> queries() {
    return queries;
  }

  static long regressions(List<Finding> findings) {
    return findings.stream().filter(finding -> finding.verdict().isRegression()).count();
  }

  /** Gives the case's times where both runs have them, and otherwise records its verdict. */
  private Optional<Timed> pair(Pairing pairing, RunView.Case one) {
    Optional<QueryResult> before = base.run().result(pairing.base(), one);
    Optional<QueryResult> after = next.run().result(pairing.next(), one);
    String name = base.run().name(one.query().key()) + " at " + Figures.size(one.graph().nodes());
    String detail = describe(before) + ", now " + describe(after);
    if (severity(before) > 0 || severity(after) > 0) {
      queries.add(new Finding(pairing.name(), name, untimed(before, after), null, detail));
      return Optional.empty();
    }
    // Where the evaluator gave up, each run may stand by a count of its own.
    if (!Objects.equals(before.orElseThrow().count(), after.orElseThrow().count())) {
      String counts = "count " + before.get().count() + ", now " + after.get().count();
      queries.add(new Finding(pairing.name(), name, Verdict.FAILS, null, counts));
      return Optional.empty();
    }
    Judge.Pair pair = new Judge.Pair(timings(before.get()), timings(after.get()));
    String workload = base.run().workloadName(one.query().key());
    return Optional.of(new Timed(pairing.name(), workload, name, pair, detail));
  }

  private static Verdict untimed(Optional<QueryResult> before, Optional<QueryResult> after) {
    if (severity(after) == 0) {
      return before.isPresent() ? Verdict.FIXED : Verdict.UNTIMED;
    }
    return severity(after) > severity(before) ? Verdict.FAILS : Verdict.UNTIMED;
  }

  /** From a time, over no answer and a crash, to a wrong answer. */
  private static int severity(Optional<QueryResult> result) {
    return switch (result.map(QueryResult::status).orElse(Status.SKIPPED)) {
      case OK -> 0;
      case TIMEOUT, SKIPPED, UNSUPPORTED -> 1;
      case ERROR -> 2;
      case WRONG -> 3;
    };
  }

  private static String describe(Optional<QueryResult> result) {
    return result
        .map(r -> r.warmMs() == null ? r.status().label() : Figures.rounded(r.warmMs()) + " ms")
        .orElse("not run");
  }

  private static Timings timings(QueryResult result) {
    Map<Integer, List<Double>> rounds =
        result.samples().stream()
            .filter(sample -> !sample.cold())
            .collect(
                groupingBy(
                    Sample::round,
                    TreeMap::new,
                    mapping(s -> Objects.requireNonNull(s.ms()), toList())));
    return new Timings(List.copyOf(rounds.values()));
  }

  /** Each workload, and all of them together, which sees a change that each is too small for. */
  private static List<Group> groups(String engine, List<Timed> timed) {
    Map<String, List<Judge.Pair>> byWorkload =
        timed.stream()
            .collect(
                groupingBy(Timed::workload, LinkedHashMap::new, mapping(Timed::pair, toList())));
    List<Group> groups = new ArrayList<>();
    if (byWorkload.size() > 1) {
      groups.add(new Group(engine, "all workloads", timed.stream().map(Timed::pair).toList()));
    }
    byWorkload.forEach((workload, pairs) -> groups.add(new Group(engine, workload, pairs)));
    return groups;
  }
}
