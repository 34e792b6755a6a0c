package org.pathmark.harness.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.Protocol;

/** The verdicts on the queries that two runs ran on the same graphs. */
public final class Comparison {
  private final ComparedRun base;
  private final ComparedRun next;
  private final Set<Check> checks;
  private final List<String> warnings = new ArrayList<>();
  private final List<EnginePair> engines;
  private final SharedCases shared;
  private final TimeAnalysis analysis;
  private final Findings findings;
  private final WorkFindings work;
  private final List<Finding> failures = new ArrayList<>();

  /** What fails the gate on request, beside a query or a workload that got worse. */
  public enum Check {
    /** An inconclusive query or workload, or a query of the base that the new run lacks. */
    INCONCLUSIVE,
    /** A slower load. */
    LOAD,
    /** A larger store. */
    DISK,
    /** A higher peak of memory. */
    MEMORY,
    /** More work for a query, by the engine's own count. */
    WORK
  }

  private Comparison(
      ComparedRun base, ComparedRun next, double threshold, double drift, Set<Check> checks)
      throws IOException {
    this.base = base;
    this.next = next;
    this.checks = Set.copyOf(checks);
    engines = EnginePair.of(base, next, warnings::add);
    shared = SharedCases.of(base, next);
    shared.leftOut().forEach(reason -> warnings.add("left out: " + reason + "."));
    warnings.addAll(Caveats.of(base, next, engines, shared));
    Protocol protocol = base.manifest().protocol();
    int nextRounds = next.manifest().protocol().rounds();
    boolean interleaved = base.sharesFolderWith(next) && protocol.interleave();
    analysis =
        new TimeAnalysis(threshold, drift, interleaved, Math.max(protocol.rounds(), nextRounds));
    findings = new Findings(base, next, engines, shared, analysis);
    work = new WorkFindings(base, next, engines, shared, threshold);
    for (EnginePair pair : engines) {
      noteFailure(pair, next.engine(pair.next()), Verdict.FAILS, "the new run");
      noteFailure(pair, base.engine(pair.base()), Verdict.UNTIMED, "the base");
    }
    if (findings.workloads.isEmpty() && !hasRegression() && !baseFailed()) {
      throw new InputException("no query has a time in both runs, so there is nothing to compare");
    }
    for (EnginePair pair :
        checks.contains(Check.WORK) && failures.isEmpty() ? engines : List.<EnginePair>of()) {
      if (work.queries.stream().noneMatch(query -> query.engine().equals(pair.name()))) {
        String lack =
            "the work of "
                + pair.name()
                + " cannot be checked: no query has the engine's own count of it in both runs";
        if (work.queries.isEmpty()) {
          throw new InputException(lack);
        }
        warnings.add(lack + ".");
      }
    }
    for (Cost cost : Cost.values()) {
      // Passing would tell the user that something was checked which was not.
      if (checks.contains(cost.check) && costs(cost).findAny().isEmpty() && failures.isEmpty()) {
        throw new InputException(
            "the " + cost.label + " cannot be checked: no graph has a comparable one in both runs");
      }
    }
  }

  private void noteFailure(EnginePair pair, EngineEntry engine, Verdict verdict, String side) {
    if (engine.failure() != null) {
      String subject = engine.name() + " failed for good in " + side;
      failures.add(Finding.untimed(pair.name(), subject, verdict, engine.failure()));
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
    return of(base, next, threshold, drift, Set.of());
  }

  /** As {@link #of(String, String, double, double)}, for a gate that makes further checks. */
  public static Comparison of(
      String base, String next, double threshold, double drift, Set<Check> checks)
      throws IOException {
    return new Comparison(ComparedRun.read(base), ComparedRun.read(next), threshold, drift, checks);
  }

  /**
   * Whether a query or a workload is slower or newly fails, a cost or work that is checked rose, or
   * an engine of the new run failed for good.
   */
  public boolean hasRegression() {
    return Stream.of(failures, workloads(), queries(), checkedCosts(), checkedWork())
        .flatMap(List::stream)
        .anyMatch(finding -> finding.verdict().isRegression());
  }

  /** Whether an engine of the base failed for good, which fails the gate but is no regression. */
  public boolean baseFailed() {
    return failures.stream().anyMatch(failure -> !failure.verdict().isRegression());
  }

  /** Whether there is no regression, and nothing is left open that was asked to be decided. */
  public boolean passes() {
    return !hasRegression()
        && !baseFailed()
        && !failsOnDropped()
        && Stream.concat(workloads().stream(), queries().stream()).noneMatch(this::failsOn);
  }

  /** What was left out, and the differences that could pass for a change in the engine. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The verdicts as a Markdown page. */
  public String markdown() {
    return new ComparisonText(this).markdown();
  }

  /** The verdicts as JUnit XML, in which whatever fails the gate is a failure. */
  public String junit() {
    return JunitXml.of(this);
  }

  /** Writes the verdicts as one HTML file, with the saved plans of each query that got worse. */
  public void writeHtml(Path file) throws IOException {
    new ComparisonText(this).writeHtml(file);
  }

  /** Whether this finding, of a workload, a query or a cost that is checked, fails the gate. */
  boolean failsOn(Finding finding) {
    return finding.verdict().isRegression()
        || failures.contains(finding)
        || (finding.verdict() == Verdict.INCONCLUSIVE
            && checks.contains(Check.INCONCLUSIVE)
            && !costs().contains(finding));
  }

  boolean failsOnDropped() {
    return checks.contains(Check.INCONCLUSIVE) && shared.dropped() > 0;
  }

  String title() {
    return next.name() + " against " + base.name();
  }

  /** What differed between the two sides, with the engine's name where there are several. */
  List<String> differences() {
    List<String> all = new ArrayList<>();
    for (EnginePair pair : engines) {
      Differences.between(
              base.manifest(), base.engine(pair.base()), next.manifest(), next.engine(pair.next()))
          .forEach(one -> all.add(engines.size() == 1 ? one : pair.name() + ", " + one));
    }
    return all;
  }

  /**
   * The commands that would repeat both sides with so many rounds, if their runs recorded theirs.
   */
  List<String> commandsFor(int rounds) {
    return new Repetition(base, next, rounds).commands(analysis);
  }

  SharedCases shared() {
    return shared;
  }

  TimeAnalysis analysis() {
    return analysis;
  }

  /** The engines that failed for good, on either side. */
  List<Finding> failures() {
    return failures;
  }

  List<Finding> workloads() {
    return findings.workloads;
  }

  List<Finding> queries() {
    return findings.queries;
  }

  List<Finding> costs() {
    return Stream.of(Cost.values()).flatMap(this::costs).toList();
  }

  List<Finding> checkedCosts() {
    return Stream.of(Cost.values())
        .filter(cost -> checks.contains(cost.check))
        .flatMap(this::costs)
        .toList();
  }

  WorkFindings work() {
    return work;
  }

  List<Finding> checkedWork() {
    return checks.contains(Check.WORK) ? work.queries : List.of();
  }

  private Stream<Finding> costs(Cost cost) {
    return findings.costs.getOrDefault(cost, List.of()).stream();
  }
}
