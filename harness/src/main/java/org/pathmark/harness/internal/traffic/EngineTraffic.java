package org.pathmark.harness.internal.traffic;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.server.Isolation;
import org.pathmark.generator.InputException;
import org.pathmark.harness.internal.engines.Client;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.traffic.checking.ReadJudge;
import org.pathmark.harness.internal.traffic.plan.TrafficOptions;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.internal.traffic.results.Conclusions;
import org.pathmark.harness.internal.traffic.results.EngineResult;
import org.pathmark.harness.internal.traffic.results.Row;
import org.pathmark.harness.internal.traffic.results.StageResult;
import org.pathmark.harness.internal.traffic.results.Verdict;
import org.pathmark.harness.report.Figures;

/** Takes one engine through its warm-up and all stages on one graph. */
final class EngineTraffic {
  /** So many writes a second are enough to warm their path. */
  private static final int MOST_UPDATES_IN_A_WARM_UP = 50;

  private static final int SECONDS_BETWEEN_LINES = 10;

  private final Scene scene;
  private final TrafficOptions options;
  private final ConfiguredEngine configured;
  private final String name;
  private final LoadedEngine engine;
  private final ReadJudge judge;
  private final Traffic traffic;
  private final List<StageResult> stages = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<String> wrongAnswers = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();
  private Map<Integer, String> forms = new HashMap<>();
  private Isolation isolation = Isolation.UNKNOWN;
  private int mostClients;

  /** The supervisor's number for the process that was last warmed up. */
  private int warm;

  EngineTraffic(
      Scene scene,
      ConfiguredEngine configured,
      Style style,
      Supervisor supervisor,
      Traffic traffic) {
    this.scene = scene;
    this.configured = configured;
    this.traffic = traffic;
    options = scene.options();
    name = configured.name(style);
    engine = new LoadedEngine(scene, configured, style, supervisor, this::fault);
    judge = new ReadJudge(scene.oracle(), scene.updates(), scene.firstAnswers(), name);
  }

  /** All that has been found so far. */
  EngineResult result() {
    return new EngineResult(
        name,
        scene.entry(),
        scene.digest(),
        engine.info(),
        isolation,
        engine.texts.samples(),
        List.copyOf(stages),
        List.copyOf(notes),
        Stream.concat(engine.texts.wrongAnswers().stream(), wrongAnswers.stream()).toList(),
        List.copyOf(faults));
  }

  /**
   * Runs it to its end. What the engine does wrong is in the result, and is never thrown.
   *
   * @param formsByProduct lets two versions of one product run equal texts
   */
  void run(Map<String, Map<Integer, String>> formsByProduct) throws IOException {
    try (engine) {
      Optional<String> unavailable = configured.unavailableReason();
      if (unavailable.isPresent()) {
        throw new EngineException(unavailable.get());
      }
      traffic.begin("Loading " + name);
      engine.supervised.open();
      isolation = engine.supervised.isolation();
      String product = requireNonNull(engine.info()).version().replaceFirst("(?s)\\d.*", "");
      forms = formsByProduct.computeIfAbsent(configured.provider().name() + product, any -> forms);
      List<Integer> sweep = possibleClients();
      mostClients = sweep.stream().mapToInt(Integer::intValue).max().orElse(0);
      if (!sweep.isEmpty() && hasTexts()) {
        for (int clients : sweep) {
          sweepRates(clients);
        }
      }
    } catch (EngineException | InputException failure) {
      Supervisor.requireRunning();
      fault(configured.brief(String.valueOf(failure.getMessage())));
    } catch (RuntimeException | LinkageError defect) {
      Supervisor.requireRunning();
      fault(configured.brief(defect.toString()));
    }
  }

  /** The numbers of clients that were asked for, each cut to what the engine can have. */
  private List<Integer> possibleClients() {
    int most = engine.supervised.maxClients() - writers();
    if (writers() > 0 && (most < 1 || !engine.supervised.takesWrites())) {
      note("It takes no writes beside its reads, so it is left out; run it without --updates.");
      return List.of();
    }
    if (options.clients().stream().anyMatch(clients -> clients > most)) {
      note("It can have only " + StageResult.load(most, null) + ", and so runs with no more.");
    }
    return options.clients().stream().map(clients -> Math.min(clients, most)).distinct().toList();
  }

  private int writers() {
    return options.updates() > 0 ? 1 : 0;
  }

  private boolean hasTexts() throws EngineException, IOException {
    traffic.begin("Choosing the texts for " + name);
    engine.ready(0, forms);
    List<String> lacking = new ArrayList<>(scene.mix().names());
    engine.texts.samples().forEach(text -> lacking.remove(text.query()));
    if (!lacking.isEmpty()) {
      note(
          "It has no text for "
              + String.join(", ", lacking)
              + ". Such requests count as unsupported.");
    }
    return lacking.size() < scene.mix().names().size();
  }

  private void sweepRates(int clients) throws EngineException, IOException {
    for (double rate : options.rates()) {
      measure(clients, rate);
    }
    if (!options.rates().isEmpty()) {
      return;
    }
    StageResult full = measure(clients, null);
    if (options.searches() && full.verdict() != Verdict.WRONG) {
      Row all = full.reads().all();
      RateSearch search = new RateSearch(all.sent() / full.usage().seconds(), options.duration());
      for (OptionalDouble rate = search.next(); rate.isPresent(); rate = search.next()) {
        search.tried(rate.getAsDouble(), measure(clients, rate.getAsDouble()).verdict());
      }
    }
  }

  private StageResult measure(int clients, @Nullable Double rate)
      throws EngineException, IOException {
    ready();
    if (scene.protocol().warmsUp() && warm != engine.supervised.connection()) {
      warmUp();
    }
    Stage stage = new Stage(clients, rate, options.duration(), options.updates(), scene.seed());
    StageResult result = run(stage, StageResult.load(clients, rate), (second, answers) -> true);
    stages.add(result);
    traffic.finished(result(), Conclusions.headline(name, result, options.objective()));
    return result;
  }

  private List<Client> ready() throws EngineException, IOException {
    Supervisor.requireRunning();
    return engine.ready(mostClients + writers(), forms);
  }

  /** A warm-up is checked as any stage is, and only its figures are dropped. */
  private void warmUp() throws EngineException, IOException {
    Stage stage =
        new Stage(
            mostClients,
            null,
            Duration.ofMillis(scene.protocol().warmUpMs()),
            Math.min(options.updates(), MOST_UPDATES_IN_A_WARM_UP),
            scene.seed() + 1);
    int process = engine.supervised.connection();
    WarmUpWatch watch = new WarmUpWatch();
    StageResult result =
        run(stage, "warm-up", (second, answers) -> !watch.hasSettled(second, answers));
    if (result.verdict() == Verdict.WRONG) {
      wrongAnswers.add("In the warm-up, " + Conclusions.wrongs(result, isolation) + ".");
    }
    ready();
    warm = engine.supervised.connection();
    if (warm != process) {
      notes.add("It had to be restarted after its warm-up, so the next stage found it cold.");
    } else if (!watch.hasSettled()) {
      notes.add(
          "It had not been seen to settle when its warm-up ended; a longer --warm-up may raise its figures.");
    }
  }

  private StageResult run(Stage stage, String what, StageRun.Observer observer)
      throws EngineException, IOException {
    Updates updates = scene.updates();
    if (updates != null) {
      updates.plan(stage.writes());
    }
    List<Client> clients = ready();
    String title = name + ", " + what;
    traffic.begin(title);
    try (StageRun run = new StageRun(scene, stage, configured, engine.supervised, engine.texts)) {
      StageResult.Usage usage =
          run.send(
              clients,
              (second, answers) -> {
                traffic.show(
                    "%s: %d s, %s/s"
                        .formatted(title, second, Figures.rounded((double) answers / second)),
                    second == 1 || second % SECONDS_BETWEEN_LINES == 0);
                return observer.goesOn(second, answers);
              });
      long end = run.clock.end();
      long start = System.nanoTime();
      traffic.begin(
          "Checking " + Figures.of(run.answered.sum(), "answer", "answers") + " of " + name);
      StageResult.Reads reads = run.judge(judge, isolation != Isolation.SNAPSHOT);
      Collection<String> lost = cleanUp(run);
      return new StageResult(
          stage.clients(),
          stage.rate(),
          end / 1e9,
          reads,
          updates == null ? null : run.writer.result(end, lost),
          usage,
          (System.nanoTime() - start) / 1e9,
          run.troubles.failure());
    }
  }

  /**
   * Returns the lost writes, if there were writes and their state can be read. It loses no stage.
   */
  private @Nullable Collection<String> cleanUp(StageRun run) throws IOException {
    Updates updates = scene.updates();
    try {
      engine.after(run.troubles);
      return updates == null || Traffic.isInterrupted() ? null : engine.checkWrites(run, updates);
    } catch (EngineException | InterruptedIOException failure) {
      if (!Traffic.isInterrupted()) {
        fault(
            "its final state could not be checked: "
                + configured.brief(String.valueOf(failure.getMessage())));
      }
      return null;
    }
  }

  private void note(String sentence) {
    notes.add(sentence);
    traffic.notice(name + ": " + sentence);
  }

  private void fault(String message) {
    faults.add("It failed: " + message);
    traffic.notice(name + " failed: " + message);
  }
}
