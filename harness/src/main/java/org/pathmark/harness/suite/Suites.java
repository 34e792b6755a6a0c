package org.pathmark.harness.suite;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import org.pathmark.harness.internal.texts.Bindings;
import org.pathmark.harness.internal.texts.CsvFile;
import org.pathmark.harness.internal.texts.TextFolder;
import org.pathmark.harness.internal.texts.WrittenQuery;
import org.pathmark.harness.results.Protocol;

/**
 * Makes a suite from its file and the flags. A flag beats a scenario's entry, which beats the rest.
 */
public final class Suites {
  private static final String DEFAULT_SUITE = "quick";
  private static final int ROUNDS_BEFORE_DECIDING = 3;
  private static final int MOST_PER_CLASS = 10_000;
  private static final int MOST_STARTS = 1000;
  private static final int MOST_ROWS_BY_DEFAULT = 100;

  private final Choices defaults = RunOption.defaults();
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
    boolean ownData =
        flags.graph != null || flags.scenario != null || (suite == null && flags.texts != null);
    SuiteFile file =
        suite == null && ownData
            ? SuiteFile.unwritten("custom", List.of())
            : SuiteFile.load(Objects.requireNonNullElse(suite, DEFAULT_SUITE), warnings);
    boolean onlyTexts =
        file.scenarios().isEmpty() && (flags.texts != null || file.shared().texts != null);
    return new Suites(flags, file, warnings)
        .resolve(ownData || onlyTexts ? List.of(flags) : file.scenarios());
  }

  /** Reads a suite without its graphs and queries, for a command that brings its own. */
  public static Suite loadEngines(@Nullable String suite, Choices flags, Consumer<String> warnings)
      throws IOException {
    SuiteFile file = SuiteFile.load(Objects.requireNonNullElse(suite, DEFAULT_SUITE), warnings);
    return new Suites(flags, file, warnings).suite(List.of());
  }

  /** Each option as the flags say, or else the top level of the suite, or else its default. */
  public static Choices options(@Nullable String suite, Choices flags) throws IOException {
    // Loading the suite gives the warnings.
    Choices shared = suite == null ? new Choices() : SuiteFile.load(suite, warning -> {}).shared();
    return RunOption.merge(flags, shared, RunOption.defaults());
  }

  private Suite resolve(List<Choices> entries) throws IOException {
    if (entries.isEmpty()) {
      throw new InputException("the suite " + file.name() + " names no scenarios");
    }
    if (Stream.of(flags.columns, flags.label, flags.header, flags.separator)
            .anyMatch(Objects::nonNull)
        && entries.stream().allMatch(entry -> entry.graph == null)) {
      throw new InputException(
          "--columns, --label, --header and --separator say how to read a graph file; name one with --graph");
    }
    List<Dataset> datasets = new ArrayList<>();
    for (Choices entry : entries) {
      if (!get(entry, c -> c.optional) || !flags.choosesData()) {
        datasets.add(dataset(entry));
      }
    }
    if (datasets.isEmpty()) {
      throw new InputException(
          "every scenario of " + file.name() + " is optional, and these flags leave it out");
    }
    int rows = datasets.stream().mapToInt(this::mostRowsOfParameters).max().orElse(0);
    defaults.repetitions =
        Math.max(requireNonNull(defaults.repetitions), Math.min(rows, MOST_ROWS_BY_DEFAULT));
    return suite(datasets);
  }

  private int mostRowsOfParameters(Dataset dataset) {
    OwnFiles own = dataset.own();
    CsvFile params = own.params() == null ? null : CsvFile.of(own.params());
    List<WrittenQuery> queries = new ArrayList<>();
    if (own.texts() != null) {
      // Making the inputs gives the warnings.
      List<String> names =
          pick(flags, c -> c.engines).orElse(List.of()).stream().map(EngineSpec::name).toList();
      queries.addAll(TextFolder.read(own.texts(), params, names, warning -> {}).queries());
    }
    for (Workload workload : dataset.given()) {
      workload
          .queries()
          .forEach(one -> queries.add(WrittenQuery.of(workload.name(), one.query(), params)));
    }
    if (params != null && queries.stream().allMatch(query -> query.usedParameters().isEmpty())) {
      warnings.accept(params.path() + ": not used, since no query has a parameter");
    }
    return queries.stream()
        .mapToInt(query -> Bindings.mostRows(query, dataset.starts()))
        .max()
        .orElse(0);
  }

  private Suite suite(List<Dataset> datasets) {
    return new Suite(
        file.name(),
        datasets,
        engines(),
        protocol(),
        get(flags, c -> c.memory),
        pick(flags, c -> c.explain).orElse(get(flags, c -> c.style) == Styles.BEST),
        get(flags, c -> c.evaluatorBudget),
        get(flags, c -> c.style),
        deciding(),
        flags.tag);
  }

  private @Nullable Deciding deciding() {
    Optional<Duration> budget = pick(flags, c -> c.decide);
    if (budget.isEmpty() && flags.threshold != null) {
      throw new InputException(
          "--threshold is for the further rounds; give them a time by --decide");
    }
    double threshold = get(flags, c -> c.threshold);
    return budget.map(time -> new Deciding(time, threshold)).orElse(null);
  }

  private <T> Optional<T> pick(Choices entry, Function<Choices, @Nullable T> field) {
    return Stream.of(flags, entry, file.shared())
        .flatMap(choices -> Stream.<T>ofNullable(field.apply(choices)))
        .findFirst();
  }

  /** The same for an option that has a default. */
  private <T> T get(Choices entry, Function<Choices, @Nullable T> field) {
    return pick(entry, field).orElseGet(() -> Objects.requireNonNull(field.apply(defaults)));
  }

  private Protocol protocol() {
    Duration warmUp = get(flags, c -> c.warmUp);
    if (pick(flags, c -> c.decide).isPresent()) {
      defaults.rounds = ROUNDS_BEFORE_DECIDING;
      defaults.interleave = true;
    }
    try {
      return new Protocol(
          get(flags, c -> c.timeout).toMillis(),
          get(flags, c -> c.cold),
          get(flags, c -> c.repetitions),
          get(flags, c -> c.rounds),
          get(flags, c -> c.interleave),
          get(flags, c -> c.skipAfterTimeout),
          warmUp.isZero() ? 0 : Math.max(1, warmUp.toMillis()),
          get(flags, c -> c.returns));
    } catch (IllegalArgumentException outOfRange) {
      throw new InputException(String.valueOf(outOfRange.getMessage()), outOfRange);
    }
  }

  /** A bare name in {@code --engines} picks the suite's engine of that name, with its settings. */
  private List<EngineSpec> engines() {
    List<EngineSpec> declared = Objects.requireNonNullElse(file.shared().engines, List.of());
    List<EngineSpec> engines = new ArrayList<>();
    for (EngineSpec asked : Objects.requireNonNullElse(flags.engines, declared)) {
      EngineSpec namesake =
          declared.stream()
              .filter(other -> flags.engines != null && other.name().equalsIgnoreCase(asked.name()))
              .findFirst()
              .orElse(asked);
      if (!asked.isOnlyAName() && !namesake.equals(asked) && !namesake.isOnlyAName()) {
        warnings.accept(
            "--engines defines "
                + asked.name()
                + " anew, so nothing that the suite says of it applies");
      }
      engines.add((asked.isOnlyAName() ? namesake : asked).under(flags));
    }
    return engines;
  }

  private Dataset dataset(Choices entry) throws IOException {
    OwnFiles own =
        new OwnFiles(
            pick(entry, c -> c.texts).orElse(null),
            pick(entry, c -> c.params).orElse(null),
            pick(entry, c -> c.properties).orElse(List.of()),
            get(flags, c -> c.allowSetup));
    Set<String> parameters =
        Bindings.columnNames(own.params() == null ? null : CsvFile.of(own.params()));
    List<Workload> given = new ArrayList<>();
    for (Path queries : pick(entry, c -> c.queries).orElse(List.of())) {
      given.add(
          QueryFiles.readWithParameters(
              queries, get(entry, c -> c.skipRefused), parameters, warnings));
    }
    int starts = get(entry, c -> c.starts);
    if (starts < 0 || starts > MOST_STARTS) {
      throw new InputException("starts must be from 0 to " + MOST_STARTS);
    }
    if (entry.graph != null) {
      List<Long> seeds = Objects.requireNonNullElse(flags.seeds, defaults.seeds);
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
              pick(entry, c -> c.columns).orElse(null),
              pick(entry, c -> c.label).orElse(null),
              pick(entry, c -> c.header).orElse(null),
              pick(entry, c -> c.separator).orElse(null)),
          starts,
          given.isEmpty() ? seeds.get(0) : 0,
          own);
    }
    if (entry.scenario == null) {
      if (!given.isEmpty() || starts > 0 || flags.sizes != null) {
        throw new InputException(
            "--queries, --starts and --nodes need a graph; name one with --graph or --scenario");
      }
      return new Dataset.OwnSchema(own);
    }
    Configuration configuration =
        Configurations.load(Objects.requireNonNull(entry.scenario), warnings);
    Optional<List<String>> names =
        flags.queries != null || flags.texts != null
            ? Optional.ofNullable(flags.workloads)
            : pick(entry, c -> c.workloads);
    List<WorkloadSpec> generate =
        names
            .map(list -> list.stream().map(name -> workload(configuration, name)).toList())
            .orElse(given.isEmpty() && own.texts() == null ? configuration.workloads() : List.of());
    int perClass = get(entry, c -> c.perClass);
    if (perClass < 0 || perClass > MOST_PER_CLASS) {
      throw new InputException("per-class must be from 0 to " + MOST_PER_CLASS);
    }
    return new Dataset.Generated(
        configuration,
        pick(entry, c -> c.sizes).orElse(configuration.sizes()),
        get(entry, c -> c.seeds),
        get(entry, c -> c.matching),
        get(entry, c -> c.selectivity),
        generate,
        given,
        perClass,
        starts,
        own);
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
