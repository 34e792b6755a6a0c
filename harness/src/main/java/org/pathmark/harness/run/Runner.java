package org.pathmark.harness.run;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.Patience;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.inputs.Inputs;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.internal.timing.FurtherRounds;
import org.pathmark.harness.internal.timing.GraphRun;
import org.pathmark.harness.internal.timing.Narration;
import org.pathmark.harness.internal.timing.RunContext;
import org.pathmark.harness.internal.timing.RunManifest;
import org.pathmark.harness.internal.timing.SampleLog;
import org.pathmark.harness.internal.timing.WorkMeter;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.results.Results;
import org.pathmark.harness.results.Sample;
import org.pathmark.harness.suite.Deciding;
import org.pathmark.harness.suite.Suite;

/** Runs a suite into a result folder. */
public final class Runner {
  private Runner() {}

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
    return run(suite, folder, resume, progress, Catalog.load(), Patience.DEFAULT);
  }

  static Results run(
      Suite suite,
      Path folder,
      boolean resume,
      Consumer<String> lines,
      Catalog catalog,
      Patience patience)
      throws IOException {
    Progress progress = lines instanceof Progress given ? given : lines::accept;
    List<ConfiguredEngine> engines = catalog.engines(suite, progress);
    engines.forEach(ConfiguredEngine::requireValidSettings);
    if (suite.deciding() != null) {
      FurtherRounds.requirePossible(suite, engines);
    }
    ResultWriter.requireUsable(folder, resume);
    Inputs inputs =
        new Inputs(
            suite,
            progress,
            activity -> {
              progress.routine(activity);
              progress.advance(0, activity);
            });
    warnOfUntimedRows(suite, inputs, progress);
    Manifest planned = plan(suite, engines, inputs);
    String wayOn = progress.howToResume(folder);
    try (ResultWriter writer = ResultWriter.open(folder, resume);
        Supervisor supervisor =
            new Supervisor(folder.resolve("logs"), patience, progress, "Stopping. " + wayOn)) {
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
      Narration narration = new Narration(progress, progress::routine, progress::advance);
      RunContext run =
          new RunContext(
              suite,
              folder,
              writer,
              new RunManifest(earlier.orElse(planned), writer),
              supervisor,
              narration,
              new WorkMeter(narration, suite.protocol()));
      try {
        return finish(run, inputs.graphs, logs(run, engines, samples), planned.engines().size());
      } catch (IOException failure) {
        Supervisor.requireRunning();
        throw new IOException(failure.getMessage() + ". " + wayOn, failure);
      }
    }
  }

  private static void warnOfUntimedRows(Suite suite, Inputs inputs, Progress progress) {
    int timed = suite.protocol().repetitions();
    inputs.graphs.stream()
        .flatMap(graph -> graph.queries().stream())
        .filter(query -> query.bound().bindings().size() > timed)
        .map(
            query ->
                "warning: %s has %s rows of parameters, of which only the first %s are timed; --repetitions times more"
                    .formatted(query.title(), query.bound().bindings().size(), timed))
        .distinct()
        .forEach(progress);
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

  /** Each engine's log, with the samples of an earlier attempt. */
  private static List<SampleLog> logs(
      RunContext run, List<ConfiguredEngine> engines, List<Sample> samples) {
    List<SampleLog> logs = new ArrayList<>();
    for (ConfiguredEngine engine : engines) {
      SampleLog log = new SampleLog(engine, run.manifest(), run.suite().protocol(), run.writer());
      List<String> names = engine.styles().stream().map(engine::name).toList();
      samples.stream()
          .filter(sample -> names.contains(sample.task().engine()))
          .forEach(log::replay);
      engine
          .unavailableReason()
          .ifPresent(why -> run.narration().notices().accept(engine.name() + ": " + log.fail(why)));
      logs.add(log);
    }
    return logs;
  }

  /** The sides of a comparison are the engines, each counted once for each style. */
  private static Results finish(
      RunContext run, List<GraphInput> graphs, List<SampleLog> logs, int sides) throws IOException {
    Deciding deciding = run.suite().deciding();
    int rounds = run.suite().protocol().rounds();
    FurtherRounds further =
        deciding == null
            ? null
            : new FurtherRounds(deciding, rounds, graphs, sides, run.narration());
    List<GraphRun> runs =
        graphs.stream().map(input -> new GraphRun(input, run, logs, further)).toList();
    run.meter().expect(runs.stream().mapToInt(GraphRun::engines).sum());
    for (GraphRun graph : runs) {
      graph.run();
    }
    run.meter().show("Finishing");
    run.writer().sync();
    Supervisor.requireRunning();
    run.manifest().save(now());
    Results results = Results.read(run.folder());
    results.writeDerived();
    return results;
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }
}
