package org.pathmark.harness.run;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.run.Inputs.GraphInput;
import org.pathmark.harness.suite.Deciding;
import org.pathmark.harness.suite.Suite;

/** Runs a suite into a result folder. */
public final class Runner {
  /** How long past the timeout an adapter has to stop a query and confirm it. */
  static final Duration GRACE = Duration.ofSeconds(15);

  private final RunContext run;
  private final Manifest manifest;
  private final List<EngineHistory> histories = new ArrayList<>();

  private Runner(RunContext run, Manifest manifest) {
    this.run = run;
    this.manifest = manifest;
  }

  /**
   * Runs a suite to its end. What engines do wrong is in the results, and is never thrown.
   *
   * @param resume whether to go on with the run that the folder holds; without one, it starts anew
   * @param progress takes lines for the user, and is told more if it is a {@link Progress}
   * @throws org.pathmark.generator.InputException if the suite or the folder cannot be used
   * @throws IOException if the results cannot be written; the run can then be resumed
   */
  public static Results run(Suite suite, Path folder, boolean resume, Consumer<String> progress)
      throws IOException {
    return run(suite, folder, resume, progress, Catalog.load(), GRACE);
  }

  static Results run(
      Suite suite,
      Path folder,
      boolean resume,
      Consumer<String> lines,
      Catalog catalog,
      Duration grace)
      throws IOException {
    Progress progress = lines instanceof Progress given ? given : lines::accept;
    List<ConfiguredEngine> engines = catalog.engines(suite, progress);
    engines.forEach(ConfiguredEngine::requireValidSettings);
    if (suite.deciding() != null) {
      FurtherRounds.requirePossible(suite, engines);
    }
    ResultWriter.requireUsable(folder, resume);
    Inputs inputs = new Inputs(suite.datasets(), progress);
    Manifest planned = plan(suite, engines, inputs);
    String wayOn = progress.howToResume(folder);
    try (ResultWriter writer = ResultWriter.open(folder, resume);
        Watchdog watchdog = new Watchdog();
        Shutdown shutdown = new Shutdown(() -> progress.accept("Stopping. " + wayOn))) {
      Optional<Manifest> earlier = writer.earlierRun();
      List<Sample> samples = List.of();
      if (earlier.isPresent()) {
        Resumption.requireSame(folder, earlier.get(), planned);
        samples = writer.resume();
        progress.accept("Resuming after " + samples.size() + " samples");
        if (!earlier.get().machine().equals(planned.machine())) {
          progress.accept("warning: this machine differs from the one that began the run");
        }
      } else {
        writer.begin(planned, inputs.saved, inputs.degrees);
      }
      Scratch scratch = new Scratch(folder, progress);
      RunContext run =
          new RunContext(
              suite,
              folder,
              writer,
              scratch,
              watchdog,
              shutdown,
              grace,
              progress,
              new WorkMeter(progress, suite.protocol()));
      Runner runner = new Runner(run, earlier.orElse(planned));
      runner.enter(engines, samples);
      try {
        return runner.finish(inputs.graphs);
      } catch (IOException failure) {
        Shutdown.check();
        throw new IOException(failure.getMessage() + ". " + wayOn, failure);
      }
    }
  }

  private static Manifest plan(Suite suite, List<ConfiguredEngine> engines, Inputs inputs) {
    return new Manifest(
        Manifest.FORMAT,
        Objects.requireNonNullElse(
            Runner.class.getPackage().getImplementationVersion(), "unreleased"),
        suite.name(),
        now(),
        null,
        suite.protocol(),
        inputs.graphs.stream().map(GraphInput::entry).toList(),
        inputs.workloads,
        engines.stream()
            .flatMap(configured -> configured.entries(suite.protocol().cold()).stream())
            .toList(),
        Manifest.Machine.current(),
        Manifest.TIMING,
        suite.tag());
  }

  private void enter(List<ConfiguredEngine> engines, List<Sample> samples) {
    for (ConfiguredEngine configured : engines) {
      // An engine that failed in an earlier attempt gets another chance.
      List<EngineEntry> own =
          manifest.engines().stream()
              .filter(entry -> entry.engine().equals(configured.name()))
              .map(entry -> entry.withFailure(null))
              .toList();
      EngineHistory history = new EngineHistory(configured, own, manifest.protocol(), run.writer());
      samples.stream()
          .filter(
              sample -> own.stream().anyMatch(entry -> entry.name().equals(sample.task().engine())))
          .forEach(history::replay);
      configured
          .unavailableReason()
          .ifPresent(why -> run.progress().accept(configured.name() + ": " + history.fail(why)));
      histories.add(history);
    }
  }

  private Results finish(List<GraphInput> graphs) throws IOException {
    GraphRun.ManifestSaver unfinished = () -> run.writer().manifest(manifest.with(null, entries()));
    Deciding deciding = run.suite().deciding();
    FurtherRounds further =
        deciding == null
            ? null
            : new FurtherRounds(
                deciding, manifest.protocol().rounds(), graphs, entries().size(), run.progress());
    List<GraphRun> runs =
        graphs.stream()
            .map(input -> new GraphRun(input, run, histories, further, unfinished))
            .toList();
    run.meter().expect(runs.stream().mapToInt(GraphRun::engines).sum());
    for (GraphRun graph : runs) {
      graph.run();
    }
    run.meter().show("Finishing");
    run.writer().sync();
    Shutdown.check();
    run.writer().manifest(manifest.with(now(), entries()));
    Results results = Results.read(run.folder());
    results.writeDerived();
    return results;
  }

  private List<EngineEntry> entries() {
    return histories.stream().flatMap(history -> history.entries().stream()).toList();
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
