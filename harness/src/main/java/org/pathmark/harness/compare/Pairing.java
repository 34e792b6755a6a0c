package org.pathmark.harness.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.pathmark.generator.InputException;
import org.pathmark.harness.report.Environment;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest;

/** An engine of the base run, and the one of the new run with which it is compared. */
record Pairing(String base, String next) {
  /**
   * Pairs the engines of two runs that can be compared: by name, unless each side has just one.
   *
   * @throws InputException if the inputs differ, a run is unfinished, or an engine has no partner
   */
  static List<Pairing> of(Side base, Side next, Consumer<String> warnings) {
    requireFinished(base);
    requireFinished(next);
    requireSameInputs(base, next);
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
    List<Pairing> pairings = engines(base, next, warnings);
    for (Pairing pairing : pairings) {
      Manifest.EngineEntry old = base.engine(pairing.base());
      Manifest.EngineEntry now = next.engine(pairing.next());
      if (before.protocol().cold() == after.protocol().cold()) {
        warnIfDifferent(
            "cold modes of " + pairing.name(), old.cold().label(), now.cold().label(), warnings);
      }
      if (old.failure() != null) {
        warnings.accept(old.name() + " did not run every query in the base: " + old.failure());
      }
    }
    return pairings;
  }

  String name() {
    return base.equals(next) ? next : next + " against " + base;
  }

  private static List<Pairing> engines(Side base, Side next, Consumer<String> warnings) {
    if (base.engines().size() == 1 && next.engines().size() == 1) {
      return List.of(new Pairing(base.engines().get(0), next.engines().get(0)));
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
    return base.engines().stream().map(engine -> new Pairing(engine, engine)).toList();
  }

  private static void requireFinished(Side side) {
    if (side.manifest().finished() == null) {
      throw new InputException(side.name() + " is unfinished; complete it with run --resume");
    }
  }

  private static void requireSameInputs(Side base, Side next) {
    Map<String, String> before = inputs(base.manifest());
    Map<String, String> after = inputs(next.manifest());
    TreeSet<String> names = new TreeSet<>(before.keySet());
    names.addAll(after.keySet());
    List<String> differences = new ArrayList<>();
    for (String name : names) {
      if (!before.containsKey(name) || !after.containsKey(name)) {
        differences.add(name + " is only in " + (before.containsKey(name) ? base : next).name());
      } else if (!before.get(name).equals(after.get(name))) {
        differences.add(name + " has other contents");
      }
    }
    if (!differences.isEmpty()) {
      String more = differences.size() == 1 ? "" : " (and " + (differences.size() - 1) + " more)";
      throw new InputException("the runs had different inputs: " + differences.get(0) + more);
    }
  }

  private static Map<String, String> inputs(Manifest manifest) {
    Map<String, String> hashes = new TreeMap<>();
    for (Manifest.GraphEntry graph : manifest.graphs()) {
      GraphKey key = graph.key();
      String name = key.scenario() + " " + Figures.size(key.nodes());
      hashes.put("the graph " + name + " of seed " + key.seed(), graph.hash());
    }
    for (Manifest.WorkloadEntry workload : manifest.workloads()) {
      String name = workload.scenario() + " " + workload.name();
      hashes.put("the workload " + name + " of seed " + workload.seed(), workload.hash());
    }
    return hashes;
  }

  private static void warnIfDifferent(
      String things, String before, String after, Consumer<String> warnings) {
    if (!before.equals(after)) {
      warnings.accept("the " + things + " differ. Base: " + before + ". New: " + after + ".");
    }
  }
}
