package org.pathmark.harness.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.format.QueryFiles;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadSpec;
import org.pathmark.harness.results.Protocol;

/**
 * Makes a suite from its file and the flags. A flag beats a scenario's entry, which beats the rest.
 */
public final class Suites {

  private static final int MOST_PER_CLASS = 10_000;
  private static final int MOST_STARTS = 1000;

  private final Choices flags;
  private final SuiteFile file;
  private final Consumer<String> warnings;

  private Suites(Choices flags, SuiteFile file, Consumer<String> warnings) {
    this.flags = flags;
    this.file = file;
    this.warnings = warnings;
  }

  /**
   * Reads a suite.
   *
   * @param suite a shipped suite's name, a suite's file, or a scenario; null for {@code quick}, or
   *     for the defaults if the flags name a scenario or a graph
   */
  public static Suite load(@Nullable String suite, Choices flags, Consumer<String> warnings)
      throws IOException {
    if (flags.graph != null && flags.scenario != null) {
      throw new InputException("give --graph or --scenario, not both");
    }
    boolean ownData = flags.graph != null || flags.scenario != null;
    SuiteFile file =
        suite == null && ownData
            ? new SuiteFile("custom", new Choices(), List.of())
            : SuiteFile.load(Objects.requireNonNullElse(suite, Defaults.SUITE), warnings);
    return new Suites(flags, file, warnings).resolve(ownData ? List.of(flags) : file.scenarios());
  }

  private Suite resolve(List<Choices> entries) throws IOException {
    if (entries.isEmpty()) {
      throw new InputException("the suite " + file.name() + " names no scenarios");
    }
    if ((flags.columns != null || flags.label != null)
        && entries.stream().allMatch(entry -> entry.graph == null)) {
      throw new InputException(
          "--columns and --label say how to read a graph file; name one with --graph");
    }
    List<Dataset> datasets = new ArrayList<>();
    for (Choices entry : entries) {
      if (!entry.optional || !flags.choosesData()) {
        datasets.add(dataset(entry));
      }
    }
    if (datasets.isEmpty()) {
      throw new InputException(
          "every scenario of " + file.name() + " is optional, and these flags leave it out");
    }
    return new Suite(
        file.name(),
        datasets,
        engines(),
        protocol(),
        pick(flags, c -> c.memory).orElse(Defaults.MEMORY),
        pick(flags, c -> c.explain).orElse(Defaults.EXPLAIN),
        pick(flags, c -> c.evaluatorBudget).orElse(Defaults.EVALUATOR_BUDGET),
        pick(flags, c -> c.style).orElse(Defaults.STYLES),
        deciding(),
        flags.tag);
  }

  private @Nullable Deciding deciding() {
    Optional<Duration> budget = pick(flags, c -> c.decide);
    if (budget.isEmpty() && flags.threshold != null) {
      throw new InputException(
          "--threshold is for the further rounds; give them a time by --decide");
    }
    double threshold = pick(flags, c -> c.threshold).orElse(Defaults.THRESHOLD);
    return budget.map(time -> new Deciding(time, threshold)).orElse(null);
  }

  private <T> Optional<T> pick(Choices entry, Function<Choices, @Nullable T> field) {
    return Stream.of(flags, entry, file.shared())
        .flatMap(choices -> Stream.<T>ofNullable(field.apply(choices)))
        .findFirst();
  }

  private Protocol protocol() {
    Protocol paper = Defaults.PROTOCOL;
    Duration warmUp = pick(flags, c -> c.warmUp).orElse(Defaults.WARM_UP);
    boolean decides = pick(flags, c -> c.decide).isPresent();
    try {
      return new Protocol(
          pick(flags, c -> c.timeout).orElse(paper.timeout()).toMillis(),
          pick(flags, c -> c.cold).orElse(paper.cold()),
          pick(flags, c -> c.repetitions).orElse(paper.repetitions()),
          pick(flags, c -> c.rounds)
              .orElse(decides ? Defaults.ROUNDS_BEFORE_DECIDING : paper.rounds()),
          pick(flags, c -> c.interleave).orElse(decides || paper.interleave()),
          pick(flags, c -> c.skipAfterTimeout).orElse(paper.skipAfterTimeout()),
          warmUp.isZero() ? 0 : Math.max(1, warmUp.toMillis()));
    } catch (IllegalArgumentException outOfRange) {
      throw new InputException(String.valueOf(outOfRange.getMessage()), outOfRange);
    }
  }

  /** A bare name in {@code --engines} picks the suite's engine of that name, with its settings. */
  private List<EngineSpec> engines() {
    List<EngineSpec> declared = Objects.requireNonNullElse(file.shared().engines, List.of());
    List<EngineSpec> engines = new ArrayList<>();
    for (EngineSpec asked : Objects.requireNonNullElse(flags.engines, declared)) {
      boolean bare =
          asked.name().equalsIgnoreCase(EngineSpec.defaultName(asked.kind(), asked.version()));
      EngineSpec engine =
          declared.stream()
              .filter(
                  other ->
                      bare && flags.engines != null && other.name().equalsIgnoreCase(asked.name()))
              .findFirst()
              .orElse(asked);
      engines.add(engine.under(flags));
    }
    return engines;
  }

  private Dataset dataset(Choices entry) throws IOException {
    List<Workload> given = new ArrayList<>();
    for (Path queries : pick(entry, c -> c.queries).orElse(List.of())) {
      given.add(
          QueryFiles.read(
              queries, pick(entry, c -> c.skipRefused).orElse(Defaults.SKIP_REFUSED), warnings));
    }
    int starts = pick(entry, c -> c.starts).orElse(Defaults.STARTS);
    if (starts < 0 || starts > MOST_STARTS) {
      throw new InputException("starts must be from 0 to " + MOST_STARTS);
    }
    if (entry.graph != null) {
      List<Long> seeds = Objects.requireNonNullElse(flags.seeds, List.of(Defaults.SEED));
      if (flags.graph != null) {
        requireFlagsForAGraphFile(!given.isEmpty(), seeds);
      }
      if (!Files.exists(entry.graph)) {
        throw new NoSuchFileException(entry.graph.toString());
      }
      return new Dataset.GraphFile(
          entry.graph,
          given,
          new GraphFiles.Options(
              pick(entry, c -> c.columns).orElse(null), pick(entry, c -> c.label).orElse(null)),
          starts,
          given.isEmpty() ? seeds.get(0) : 0);
    }
    Configuration configuration =
        Configurations.load(Objects.requireNonNull(entry.scenario), warnings);
    Optional<List<String>> names =
        flags.queries != null
            ? Optional.ofNullable(flags.workloads)
            : pick(entry, c -> c.workloads);
    List<WorkloadSpec> generate =
        names
            .map(list -> list.stream().map(name -> workload(configuration, name)).toList())
            .orElse(given.isEmpty() ? configuration.workloads() : List.of());
    int perClass = pick(entry, c -> c.perClass).orElse(Defaults.PER_CLASS);
    if (perClass < 0 || perClass > MOST_PER_CLASS) {
      throw new InputException("per-class must be from 0 to " + MOST_PER_CLASS);
    }
    return new Dataset.Generated(
        configuration,
        pick(entry, c -> c.sizes).orElse(configuration.sizes()),
        pick(entry, c -> c.seeds).orElse(List.of(Defaults.SEED)),
        pick(entry, c -> c.matching).orElse(Defaults.MATCHING),
        pick(entry, c -> c.selectivity).orElse(Defaults.SELECTIVITY),
        generate,
        given,
        perClass,
        starts);
  }

  private void requireFlagsForAGraphFile(boolean hasQueries, List<Long> seeds) {
    if (Stream.of(flags.sizes, flags.workloads, flags.perClass, flags.matching, flags.selectivity)
        .anyMatch(Objects::nonNull)) {
      throw new InputException(
          "--graph takes no flag that steers generation; for other queries, make them with"
              + " workload --graph and name them with --queries");
    }
    if (hasQueries ? flags.seeds != null : seeds.size() > 1) {
      throw new InputException("--graph takes one seed, and only where it has no --queries");
    }
  }

  private static WorkloadSpec workload(Configuration configuration, String name) {
    List<WorkloadSpec> all = configuration.workloads();
    return all.stream()
        .filter(spec -> spec.name().equals(name))
        .findFirst()
        .or(() -> all.stream().filter(spec -> spec.name().equalsIgnoreCase(name)).findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    configuration.name()
                        + " has no workload named "
                        + name
                        + "; it has "
                        + all.stream().map(WorkloadSpec::name).toList()));
  }
}
