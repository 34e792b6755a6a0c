package org.pathmark.harness.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.InputException;
import org.pathmark.generator.selectivity.SelectivityClass;

/** A result folder, read whole. The run may be unfinished, or still going on. */
public final class Results {
  private final Path folder;
  private final Manifest manifest;
  private final List<Sample> samples;
  private final List<Load> loads;
  private final List<Degrees> degrees;
  private final List<WarmUp> warmUps;
  private final Map<Task, SentText> texts = new HashMap<>();
  private final List<SpeedProbe> probes;
  private final Map<Task, List<Work>> work;
  private final List<Contention> contention;
  private final Map<QueryKey, SavedQuery> saved = new LinkedHashMap<>();
  private final Map<Map.Entry<GraphKey, QueryKey>, Expected> descriptions = new HashMap<>();
  private final Map<Task, QueryResult> results;

  private Results(Path folder) throws IOException {
    this.folder = folder;
    manifest = Storage.manifest(folder);
    Damage.inManifest(folder, manifest);
    // Only a run that was stopped may have left half a line, so in any other each line counts.
    boolean stopped = manifest.finished() == null;
    samples = List.copyOf(Csv.read(folder.resolve(Storage.SAMPLES), stopped, Sample::of));
    loads = List.copyOf(Csv.read(folder.resolve(Storage.LOADS), false, Load::of));
    degrees = List.of(Storage.readJson(folder.resolve(Storage.DEGREES), Degrees[].class));
    for (SavedQuery query :
        Storage.readJson(folder.resolve(Storage.SAVED_QUERIES), SavedQuery[].class)) {
      saved.put(query.key(), query);
    }
    for (Expected row : Csv.read(folder.resolve(Storage.EXPECTED), false, Expected::of)) {
      descriptions.put(Map.entry(row.graph(), row.query()), row);
    }
    warmUps = optional(folder.resolve(Storage.WARM_UPS), stopped, WarmUp::of);
    work =
        optional(folder.resolve(Storage.WORK), stopped, Work::of).stream()
            .collect(groupingBy(Work::task, toUnmodifiableList()));
    contention = optional(folder.resolve(Storage.CONTENTION), stopped, Contention::of);
    for (SentText text : Storage.readJsonLines(folder.resolve(Storage.TEXTS), SentText.class)) {
      texts.put(text.task(), text);
    }
    probes = List.copyOf(Storage.readJsonLines(folder.resolve(Storage.PROBES), SpeedProbe.class));
    results = Verdicts.of(manifest, List.copyOf(saved.values()), this::expected, samples, warmUps);
  }

  /** A table that earlier releases, or runs with nothing to put in it, do not have. */
  private static <T> List<T> optional(Path file, boolean stopped, Function<Csv.Row, T> parse)
      throws IOException {
    return Files.exists(file) ? List.copyOf(Csv.read(file, stopped, parse)) : List.of();
  }

  /**
   * Reads a folder.
   *
   * @throws InputException if it is no result folder, is damaged, or has a newer format
   */
  public static Results read(Path folder) throws IOException {
    Results results = new Results(folder);
    Damage.inSamples(results);
    return results;
  }

  /** Where the files are. */
  public Path folder() {
    return folder;
  }

  /** What was run, how and where. */
  public Manifest manifest() {
    return manifest;
  }

  /** Every execution, in the order taken. For times, use those of the ok {@link #queries}. */
  public List<Sample> samples() {
    return samples;
  }

  /** The loads, in the order made. */
  public List<Load> loads() {
    return loads;
  }

  /** How each warm-up ended, in the order made. */
  public List<WarmUp> warmUps() {
    return warmUps;
  }

  /** What the engine was sent, unless it was sent nothing or the first release made the run. */
  public Optional<SentText> text(Task task) {
    return Optional.ofNullable(texts.get(task));
  }

  /** The machine's speed, in the order measured. The first release did not record it. */
  public List<SpeedProbe> probes() {
    return probes;
  }

  /** The counts of a task's work. Releases before 0.3.0 did not record them. */
  public List<Work> work(Task task) {
    return work.getOrDefault(task, List.of());
  }

  /** What other programs took of the machine, in the rounds in which that could be seen. */
  public List<Contention> contention() {
    return contention;
  }

  /** The degrees in one graph of each scenario, the largest that was cheap to count. */
  public List<Degrees> degrees() {
    return degrees;
  }

  /** The queries of all workloads, in order. */
  public List<SavedQuery> savedQueries() {
    return List.copyOf(saved.values());
  }

  /** The query of this name, which must be one of the run's. */
  public SavedQuery savedQuery(QueryKey key) {
    return Optional.ofNullable(saved.get(key)).orElseThrow();
  }

  /** The evaluator's count, unless it gave up or the run did not get to this graph. */
  public Optional<BigInteger> expected(GraphKey graph, QueryKey query) {
    return description(graph, query).map(Expected::count);
  }

  /** All that the evaluator found for a query, unless the run did not get to this graph. */
  public Optional<Expected> description(GraphKey graph, QueryKey query) {
    return Optional.ofNullable(descriptions.get(Map.entry(graph, query)));
  }

  /** The tasks that ended, by engine, graph and query. */
  public List<QueryResult> queries() {
    return List.copyOf(results.values());
  }

  /** How a task ended, unless the engine failed or the run was interrupted before its end. */
  public Optional<QueryResult> result(Task task) {
    return Optional.ofNullable(results.get(task));
  }

  /** Every class of every workload on every graph and engine, whether it ran or not. */
  public List<ClassSummary> summaries() {
    Map<ClassKey, List<QueryKey>> groups = new LinkedHashMap<>();
    for (Manifest.EngineEntry engine : manifest.engines()) {
      for (Manifest.GraphEntry graph : manifest.graphs()) {
        for (SavedQuery query : saved.values()) {
          if (query.key().runsOn(graph.key())) {
            ClassKey group =
                new ClassKey(
                    engine.name(), graph.key(), query.key().workload(), query.selectivity());
            groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(query.key());
          }
        }
      }
    }
    return groups.entrySet().stream().map(g -> summary(g.getKey(), g.getValue())).toList();
  }

  /** Writes {@code queries.csv} and {@code summary.csv} anew. */
  public void writeDerived() throws IOException {
    Storage.replace(
        folder.resolve(Storage.QUERIES), Csv.table(QueryResult.COLUMNS, queries(), this::line));
    Storage.replace(
        folder.resolve(Storage.SUMMARY),
        Csv.table(ClassSummary.COLUMNS, summaries(), ClassSummary::line));
  }

  private String line(QueryResult result) {
    Task task = result.task();
    Style style =
        manifest.engines().stream()
            .filter(engine -> engine.name().equals(task.engine()))
            .findFirst()
            .orElseThrow()
            .style();
    return result.line(
        style, text(task).map(SentText::notes).orElse(List.of()), savedQuery(task.query()).name());
  }

  private ClassSummary summary(ClassKey group, List<QueryKey> queries) {
    Map<Status, Integer> statuses = new EnumMap<>(Status.class);
    List<Double> times = new ArrayList<>();
    for (QueryKey query : queries) {
      QueryResult result = results.get(new Task(group.engine(), group.graph(), query));
      if (result != null) {
        statuses.merge(result.status(), 1, Integer::sum);
        if (result.warmMs() != null) {
          times.add(result.warmMs());
        }
      }
    }
    return new ClassSummary(
        group.engine(),
        group.graph(),
        group.workload(),
        group.selectivity(),
        queries.size(),
        statuses,
        times.isEmpty() ? null : TrimmedMeans.ofClass(times));
  }

  private record ClassKey(
      String engine, GraphKey graph, String workload, @Nullable SelectivityClass selectivity) {}
}
