package org.pathmark.harness.compare;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.harness.report.Environment;
import org.pathmark.harness.results.Manifest;

/** An engine of the base run, and the one of the new run with which it is compared. */
record EnginePair(String base, String next) {
  /**
   * Pairs the engines of two runs that can be compared: by name, unless each side has just one.
   *
   * @throws InputException if a run is unfinished, or an engine has no partner
   */
  static List<EnginePair> of(ComparedRun base, ComparedRun next, Consumer<String> warnings)
      throws IOException {
    requireFinished(base);
    requireFinished(next);
    Manifest before = base.manifest();
    Manifest after = next.manifest();
    warnIfDifferent(
        "machines",
        Environment.describe(before.machine()),
        Environment.describe(after.machine()),
        warnings);
    warnIfDifferent(
        "protocols",
        Environment.describe(before.protocol()),
        Environment.describe(after.protocol()),
        warnings);
    List<EnginePair> pairs = engines(base, next, warnings);
    if (!base.sharesFolderWith(next)) {
      base.manifestOfEngines()
          .timingDifferences(next.manifestOfEngines())
          .forEach(why -> warnings.accept("the runs were timed differently. " + why));
    }
    for (EnginePair pair : pairs) {
      Manifest.EngineEntry old = base.engine(pair.base());
      Manifest.EngineEntry now = next.engine(pair.next());
      if (before.protocol().cold() == after.protocol().cold()) {
        warnIfDifferent(
            "cold modes of " + pair.name(), old.cold().label(), now.cold().label(), warnings);
      }
    }
    return pairs;
  }

  String name() {
    return base.equals(next) ? next : next + " against " + base;
  }

  private static List<EnginePair> engines(
      ComparedRun base, ComparedRun next, Consumer<String> warnings) {
    if (base.engines().size() == 1 && next.engines().size() == 1) {
      return List.of(new EnginePair(base.engines().get(0), next.engines().get(0)));
    }
    for (String engine : base.engines()) {
      // Passing over it would let a gate succeed on an engine that was never run.
      if (!next.engines().contains(engine)) {
        throw new InputException(
            next.name() + " has no engine " + engine + "; name one a side, as DIR:ENGINE");
      }
    }
    next.engines().stream()
        .filter(engine -> !base.engines().contains(engine))
        .forEach(engine -> warnings.accept(engine + " is left out: the base does not have it"));
    return base.engines().stream().map(engine -> new EnginePair(engine, engine)).toList();
  }

  private static void requireFinished(ComparedRun side) {
    if (side.manifest().finished() == null) {
      throw new InputException(side.name() + " is unfinished; complete it with run --resume");
    }
  }

  private static void warnIfDifferent(
      String things, String before, String after, Consumer<String> warnings) {
    if (!before.equals(after)) {
      warnings.accept("the " + things + " differ. Base: " + before + ". New: " + after + ".");
    }
  }
}
