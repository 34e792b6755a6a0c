package org.pathmark.harness.report;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.QueryKey;
import org.pathmark.harness.results.QueryResult;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.SavedQuery;
import org.pathmark.harness.results.SpeedProbe;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;
import org.pathmark.harness.statistics.Moments;

/** A run as a grid: each query on each graph is a case, and each engine may have a result. */
public final class RunView {
  private final Results results;
  private final List<Case> cases = new ArrayList<>();
  private final Map<String, Integer> namesakes = new HashMap<>();
  private final Map<Task, List<SpeedProbe>> probes;
  private final List<String> enginesThatRan;
  private final boolean severalScenarios;
  private final boolean severalSeeds;

  /** One query on one graph. */
  public record Case(GraphKey graph, SavedQuery query) {}

  /** A view of these results. */
  public RunView(Results results) {
    this.results = results;
    probes = results.probes().stream().collect(groupingBy(SpeedProbe::task));
    List<GraphKey> graphs = graphs();
    for (SavedQuery query : results.savedQueries()) {
      if (query.name() != null) {
        namesakes.merge(query.name(), 1, Integer::sum);
      }
      graphs.stream().filter(query.key()::runsOn).forEach(g -> cases.add(new Case(g, query)));
    }
    enginesThatRan =
        engines().stream()
            .filter(engine -> cases.stream().anyMatch(one -> result(engine, one).isPresent()))
            .toList();
    severalScenarios = graphs.stream().map(GraphKey::scenario).distinct().count() > 1;
    severalSeeds = graphs.stream().map(GraphKey::seed).distinct().count() > 1;
  }

  /** What the view shows. */
  public Results results() {
    return results;
  }

  /** The cases, by query and then by graph. */
  public List<Case> cases() {
    return List.copyOf(cases);
  }

  /** The names of the engines, one for each style in which an engine ran. */
  public List<String> engines() {
    return results.manifest().engines().stream().map(Manifest.EngineEntry::name).toList();
  }

  /** How an engine did on a case, unless it did not get that far. */
  public Optional<QueryResult> result(String engine, Case one) {
    return results.result(new Task(engine, one.graph(), one.query().key()));
  }

  /** The warm time of a right answer. */
  public Optional<Double> warmMs(String engine, Case one) {
    return result(engine, one).map(QueryResult::warmMs);
  }

  /** The warm time, or else the status. */
  public Cell cell(String engine, Case one) {
    return result(engine, one)
        .map(r -> r.warmMs() != null ? Cell.measured(r.warmMs()) : cell(r.status()))
        .orElse(Cell.of("not run").in(Cell.Tone.MUTED));
  }

  /** How fast the machine was around each round of a task. */
  public List<SpeedProbe> probes(Task task) {
    return probes.getOrDefault(task, List.of());
  }

  /** The plan that the run saved, if there is one. */
  public Optional<String> plan(String engine, Case one) throws IOException {
    return SavedPlans.read(results.folder(), new Task(engine, one.graph(), one.query().key()));
  }

  /** A short name that is unique within the run. */
  public String name(QueryKey query) {
    return workloadName(query) + " " + query.query() + seed(query.seed());
  }

  /** The name of a query's workload, with its scenario where the run has several. */
  public String workloadName(QueryKey query) {
    return (severalScenarios ? query.scenario() + " " : "") + query.workload();
  }

  /** A query's own name, with its place where it has none or shares it with another. */
  String title(SavedQuery query) {
    if (query.name() == null) {
      return name(query.key());
    }
    return namesakes.getOrDefault(query.name(), 0) > 1
        ? query.name() + " (" + name(query.key()) + ")"
        : query.name();
  }

  Manifest.EngineEntry entry(String engine) {
    return results.manifest().engines().get(engines().indexOf(engine));
  }

  /** An engine's position in the palette, which its two styles share. */
  int colour(String engine) {
    return results.manifest().engines().stream()
        .map(Manifest.EngineEntry::engine)
        .distinct()
        .toList()
        .indexOf(entry(engine).engine());
  }

  boolean isUnsupported(String engine, Case one) {
    return result(engine, one).filter(result -> result.status() == Status.UNSUPPORTED).isPresent();
  }

  /** The geometric mean of an engine's warm times, with each case that has none at the limit. */
  double rankedMs(String engine, List<Case> among) {
    return Moments.geometricMean(
        among.stream().map(one -> warmMs(engine, one).orElse(limitMs())).toList());
  }

  String name(GraphKey graph) {
    return graph.scenario()
        + (graph.nodes() == 0 ? "" : " " + Figures.size(graph.nodes()))
        + seed(graph.seed());
  }

  private String seed(long seed) {
    return severalSeeds ? " (seed " + seed + ")" : "";
  }

  List<GraphKey> graphs() {
    return results.manifest().graphs().stream().map(Manifest.GraphEntry::key).toList();
  }

  /** The engines that have a result for at least one case. */
  List<String> enginesThatRan() {
    return enginesThatRan;
  }

  /** The engines that have a time. One without any would leave the others no case in common. */
  List<String> enginesWithTimes() {
    return engines().stream()
        .filter(engine -> cases.stream().anyMatch(one -> warmMs(engine, one).isPresent()))
        .toList();
  }

  /** The cases that each engine with any time got right. */
  List<Case> finishedByAll(List<Case> among) {
    List<String> engines = enginesWithTimes();
    return among.stream()
        .filter(
            one ->
                !engines.isEmpty()
                    && engines.stream().allMatch(engine -> warmMs(engine, one).isPresent()))
        .toList();
  }

  double limitMs() {
    return (double) results.manifest().protocol().timeoutMs();
  }

  String limit() {
    return Figures.plain(limitMs() / 1000) + " s";
  }

  static Cell cell(Status status) {
    boolean fault = status == Status.WRONG || status == Status.ERROR;
    return Cell.of(status.label()).in(fault ? Cell.Tone.BAD : Cell.Tone.MUTED);
  }

  static String label(@Nullable SelectivityClass selectivity) {
    return selectivity == null ? "unclassified" : selectivity.label();
  }

  /**
   * A clause that says how busy other programs kept the machine while an engine was timed, if they
   * did.
   */
  public Optional<String> contention(String engine) {
    return results.manifest().engines().stream()
        .filter(entry -> entry.name().equals(engine))
        .findFirst()
        .flatMap(entry -> BusyMachine.during(results, entry.engine()));
  }
}
