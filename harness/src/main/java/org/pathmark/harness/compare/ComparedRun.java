package org.pathmark.harness.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pathmark.generator.InputException;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Results;

/**
 * One side of a comparison.
 *
 * @param name what the user called it
 * @param run its result folder
 * @param engines the engines that it stands for: one that was named, or all of the run's
 * @param names what its cases are called
 */
record ComparedRun(String name, RunView run, List<String> engines, CaseNames names) {
  ComparedRun(String name, RunView run, List<String> engines) {
    this(name, run, engines, new CaseNames(run));
  }

  /** Reads {@code DIR} or {@code DIR:ENGINE}. Both parts may hold colons of their own. */
  static ComparedRun read(String name) throws IOException {
    for (int colon = name.lastIndexOf(':'); colon > 0; colon = name.lastIndexOf(':', colon - 1)) {
      Path folder = Path.of(name.substring(0, colon));
      if (Files.isRegularFile(folder.resolve("manifest.json"))) {
        RunView run = new RunView(Results.read(folder));
        String engine = name.substring(colon + 1);
        if (!run.engines().contains(engine)) {
          throw new InputException(
              folder + " has no engine " + engine + "; it has " + String.join(", ", run.engines()));
        }
        return new ComparedRun(name, run, List.of(engine));
      }
    }
    RunView run = new RunView(Results.read(Path.of(name)));
    return new ComparedRun(name, run, run.engines());
  }

  Manifest manifest() {
    return run.results().manifest();
  }

  /** The manifest without the engines that this side does not stand for. */
  Manifest manifestOfEngines() {
    return manifest().with(manifest().finished(), engines.stream().map(this::engine).toList());
  }

  boolean sharesFolderWith(ComparedRun other) throws IOException {
    return Files.isSameFile(run.results().folder(), other.run.results().folder());
  }

  Manifest.EngineEntry engine(String engine) {
    return manifest().engines().get(run.engines().indexOf(engine));
  }
}
