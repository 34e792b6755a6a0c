package org.pathmark.harness.internal.traffic;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.InputException;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.EngineChooser;
import org.pathmark.harness.internal.engines.LoadableGraph;
import org.pathmark.harness.internal.engines.Patience;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.inputs.Inputs;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.internal.inputs.Inputs.KeyedQuery;
import org.pathmark.harness.internal.texts.OwnData;
import org.pathmark.harness.internal.traffic.checking.FirstAnswers;
import org.pathmark.harness.internal.traffic.checking.Oracle;
import org.pathmark.harness.internal.traffic.plan.Mix;
import org.pathmark.harness.internal.traffic.plan.TrafficOptions;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.internal.traffic.results.EngineResult;
import org.pathmark.harness.internal.traffic.results.TrafficFolder;
import org.pathmark.harness.internal.traffic.results.TrafficResults;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Protocol;
import org.pathmark.harness.run.Catalog;
import org.pathmark.harness.run.Progress;
import org.pathmark.harness.suite.Suite;

/** Runs traffic into a result folder: graph after graph, and on each, engine after engine. */
public final class Traffic {
  private final Suite suite;
  private final TrafficOptions options;
  private final Progress progress;
  private final List<ConfiguredEngine> engines;
  private final Inputs inputs;
  private final List<EngineResult> done = new ArrayList<>();
  private final TrafficResults empty;
  private Path folder = Path.of("");
  private int stagesOfEngine;

  /**
   * Makes the graphs and queries, and starts no engine yet.
   *
   * @throws InputException if the suite or the options cannot be used
   */
  public Traffic(Suite suite, TrafficOptions options, Progress progress) throws IOException {
    this.suite = suite;
    this.options = options;
    this.progress = progress;
    engines = new EngineChooser(Catalog.load().providers()).engines(suite, progress);
    engines.forEach(ConfiguredEngine::requireValidSettings);
    inputs =
        new Inputs(suite, Mix.drawnRows(options), progress, activity -> progress.routine(activity));
    Mix.requireUsable(inputs, options.weights());
    if (options.updates() > 0) {
      inputs.graphs.forEach(this::requireUpdatable);
    }
    Protocol protocol = suite.protocol();
    empty =
        new TrafficResults(
            TrafficResults.FORMAT,
            requireNonNullElse(Traffic.class.getPackage().getImplementationVersion(), "unreleased"),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            false,
            suite.tag(),
            Manifest.Machine.current(),
            new TrafficResults.Settings(
                options.duration().toMillis() / 1e3,
                options.updates(),
                options.objective(),
                options.searches(),
                protocol.returns(),
                protocol.timeoutMs(),
                protocol.warmUpMs()),
            List.of());
  }

  /** Says before anything starts which of a user's texts cannot be checked beside updates. */
  private void requireUpdatable(GraphInput input) {
    OwnData own = input.own();
    if (own != null && (!own.hasGraph() || !own.folder().setUps().isEmpty())) {
      throw new InputException(
          "--updates changes only Pathmark's own edges, and would not reach what your set-up makes; leave out one of the two");
    }
    List<String> unchecked =
        input.queries().stream()
            .filter(query -> !query.bound().hasMeaning())
            .map(KeyedQuery::title)
            .toList();
    if (unchecked.size() == input.queries().size()) {
      throw new InputException(
          "--updates needs a query with a meaning in a .ucrpq file, to know which edges are read and what is right");
    }
    if (!unchecked.isEmpty()) {
      progress.accept(
          "warning: beside updates, only a query with a meaning can be checked; these are timed as unchecked: "
              + String.join(", ", unchecked));
    }
  }

  /** Beside a user's texts, ours run only if they can answer the same mix. */
  private List<Style> styles(ConfiguredEngine engine, GraphInput input) {
    boolean sameMix = input.queries().stream().allMatch(query -> query.bound().hasMeaning());
    return engine.getsOwn() && !sameMix ? List.of(Style.OWN) : engine.styles();
  }

  /** What will be run, and for how long, in a sentence. */
  public String describe() {
    long stages = (long) loads() * stagesOfAnEngine();
    return "%s%s of %s s, on %s and %s. Each load is followed by a warm-up of up to %s s, and each stage by its check."
        .formatted(
            options.searches() ? "Up to " : "",
            Figures.of(stages, "stage", "stages"),
            Figures.plain(options.duration().toMillis() / 1e3),
            engines.stream().map(ConfiguredEngine::name).collect(joining(", ")),
            Figures.of(inputs.graphs.size(), "graph", "graphs"),
            Figures.plain(suite.protocol().warmUpMs() / 1e3));
  }

  private int loads() {
    return inputs.graphs.stream()
        .flatMap(input -> engines.stream().map(engine -> styles(engine, input)))
        .mapToInt(List::size)
        .sum();
  }

  private int stagesOfAnEngine() {
    return options.clients().size()
        * (options.searches() ? 1 + RateSearch.MOST_TRIES : Math.max(1, options.rates().size()));
  }

  /**
   * Runs it once, to its end or until Ctrl-C, and saves each stage as soon as it is checked. What
   * engines do wrong is in the results, and is never thrown.
   */
  public TrafficResults run(Path into) throws IOException {
    folder = into;
    String farewell = "Stopping. The answers so far are checked and reported first.";
    try (Supervisor supervisor =
        new Supervisor(into.resolve("logs"), Patience.DEFAULT, progress, farewell)) {
      for (GraphInput input : inputs.graphs) {
        Supervisor.requireRunning();
        run(input, scene(input), supervisor);
      }
    } catch (InterruptedIOException interrupted) {
      // The stage in progress has been checked and kept.
    }
    TrafficResults results = empty.with(done, !isInterrupted());
    TrafficFolder.write(folder, results);
    return results;
  }

  private Scene scene(GraphInput input) {
    begin("Drawing requests on " + input.title());
    long seed = input.entry().matching() == null ? options.seed() : input.key().seed();
    Evaluator evaluator = Evaluator.of(input.graph());
    Mix mix =
        new Mix(
            inputs,
            input,
            evaluator,
            seed,
            options,
            suite.protocol().returns() == Protocol.Returns.ROWS);
    progress.accept(mix.describe());
    long edges = input.entry().edges();
    Updates updates = null;
    if (options.updates() > 0) {
      begin("Planning updates on " + input.title());
      updates = new Updates(input.graph(), edges, evaluator, mix, seed);
      updates.plan(Stage.writes(options.updates(), options.duration()));
    }
    Protocol protocol = suite.protocol();
    return new Scene(
        input.entry(),
        new LoadableGraph(input.graph(), edges, input.own()),
        mix,
        mix.digest(),
        new Oracle(
            evaluator,
            Budget.ofWork(suite.evaluatorBudget()),
            input.own() == null ? null : input.graph()),
        new FirstAnswers(
            mix.calls(),
            query ->
                engines.stream()
                        .filter(
                            engine ->
                                engine.choose(mix.calls(query).get(0).bound().texts()).isPresent())
                        .count()
                    > 1),
        updates,
        seed,
        options,
        protocol,
        folder);
  }

  private void run(GraphInput input, Scene scene, Supervisor supervisor) throws IOException {
    int first = done.size();
    try {
      runEngines(input, scene, supervisor);
    } finally {
      FirstAnswers answers = scene.firstAnswers();
      done.subList(first, done.size())
          .replaceAll(
              engine ->
                  engine.and(
                      answers.unconfirmed(engine.name()).stream().toList(),
                      answers.disagreements(engine.name())));
    }
  }

  private void runEngines(GraphInput input, Scene scene, Supervisor supervisor) throws IOException {
    Map<Style, Map<String, Map<Integer, String>>> forms = new EnumMap<>(Style.class);
    for (ConfiguredEngine configured : engines) {
      for (Style style : styles(configured, input)) {
        Supervisor.requireRunning();
        EngineTraffic engine = new EngineTraffic(scene, configured, style, supervisor, this);
        try {
          engine.run(forms.computeIfAbsent(style, unused -> new HashMap<>()));
        } finally {
          done.add(engine.result());
          stagesOfEngine = 0;
        }
        TrafficFolder.write(folder, empty.with(done, false));
      }
    }
  }

  /** Whether the user has pressed Ctrl-C. */
  static boolean isInterrupted() {
    try {
      Supervisor.requireRunning();
      return false;
    } catch (InterruptedIOException interrupted) {
      return true;
    }
  }

  /** Saves the engine that is running, after one of its stages. */
  void finished(EngineResult running, String headline) throws IOException {
    stagesOfEngine++;
    TrafficFolder.write(
        folder, empty.with(Stream.concat(done.stream(), Stream.of(running)).toList(), false));
    progress.accept(headline);
  }

  void begin(String activity) {
    show(activity, true);
  }

  /** Shows what is going on, also where there is no terminal if it is worth a line. */
  void show(String activity, boolean worthALine) {
    if (worthALine) {
      progress.routine(activity);
    }
    progress.advance(
        (done.size() + (double) stagesOfEngine / stagesOfAnEngine()) / loads(), activity);
  }

  void notice(String line) {
    progress.accept(line);
  }
}
