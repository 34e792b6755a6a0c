package org.pathmark.adapter.api.own;

import java.nio.file.Path;
import java.util.List;
import org.pathmark.adapter.api.EngineException;

/**
 * What a user wants done as part of a load.
 *
 * @param folder the absolute path for which {@value #DIR} stands
 * @param importerArguments for the engine's bulk importer, which runs before the steps
 * @param unconfined whether it may touch more than Pathmark's own data on a user's server
 */
public record SetUp(
    Path folder, List<Step> steps, List<String> importerArguments, boolean unconfined) {
  /** Stands for the folder in steps and arguments. */
  public static final String DIR = "${dir}";

  /** A statement, with the file and line at which it begins. */
  public record Step(String place, String text) {}

  /** Sends a statement to an engine. */
  @FunctionalInterface
  public interface Runner {
    void run(String statement) throws Exception;
  }

  public SetUp {
    steps = List.copyOf(steps);
    importerArguments = List.copyOf(importerArguments);
  }

  public boolean isEmpty() {
    return steps.isEmpty() && importerArguments.isEmpty();
  }

  /**
   * Runs the steps in order, up to the first that fails.
   *
   * @param dir the folder as it is to stand inside a string of the engine's language
   */
  public void run(String dir, Runner engine) throws EngineException {
    for (Step step : steps) {
      try {
        engine.run(step.text().replace(DIR, dir));
      } catch (Exception e) {
        throw new EngineException(step.place() + ": " + e.getMessage(), e);
      }
    }
  }
}
