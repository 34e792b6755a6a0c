package org.pathmark.harness.results;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pathmark.generator.InputException;

/**
 * Refuses a folder whose files can each be read, but which no run can have left. Taken as it is, it
 * would pass for a run in which queries failed or were right.
 */
final class Damage {
  private Damage() {}

  /** Checks what the other files are read by. */
  static void inManifest(Path folder, Manifest manifest) throws IOException {
    String file = folder.resolve(Storage.MANIFEST).toString();
    if (manifest.protocol() == null || manifest.machine() == null) {
      throw new InputException(file + ": it is damaged: its protocol or its machine is missing");
    }
    if (manifest.engines().isEmpty()) {
      throw new InputException(file + ": it is damaged: it names no engine");
    }
    for (String table : List.of(Storage.SAMPLES, Storage.LOADS, Storage.EXPECTED)) {
      if (manifest.finished() != null && Files.size(folder.resolve(table)) == 0) {
        throw new InputException(folder.resolve(table) + ": it is empty, though the run finished");
      }
    }
  }

  /** Checks the samples against the evaluator's counts, and against what the run says it did. */
  static void inSamples(Results results) {
    String file = results.folder().resolve(Storage.SAMPLES).toString();
    List<Sample> samples = results.samples();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      Optional<BigInteger> expected =
          results.expected(sample.task().graph(), sample.task().query());
      if (sample.status() == Status.OK
          && expected.isPresent()
          && !expected.get().equals(sample.count())) {
        throw InputException.at(
            file,
            i + 2L,
            "the count "
                + sample.count()
                + " is marked ok, but "
                + Storage.EXPECTED
                + " has "
                + expected.get());
      }
    }
    Set<String> complete =
        results.manifest().engines().stream()
            .filter(engine -> results.manifest().finished() != null && engine.failure() == null)
            .map(Manifest.EngineEntry::name)
            .collect(Collectors.toSet());
    for (Task task : complete.isEmpty() ? List.<Task>of() : ended(results.folder())) {
      if (complete.contains(task.engine()) && results.result(task).isEmpty()) {
        throw new InputException(
            "%s: it has lost samples of %s %d on %s, whose result %s lists"
                .formatted(
                    file,
                    task.query().workload(),
                    task.query().query(),
                    task.engine(),
                    Storage.QUERIES));
      }
    }
  }

  /** The tasks that had ended when the run last wrote its summaries. */
  private static List<Task> ended(Path folder) {
    try {
      return Csv.read(folder.resolve(Storage.QUERIES), false, Csv.Row::task);
    } catch (IOException | InputException unusable) {
      // The file is derived, so a user may have deleted or changed it.
      return List.of();
    }
  }
}
