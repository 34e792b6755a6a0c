package org.pathmark.harness.suite;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;
import org.pathmark.generator.reference.Budget;
import org.pathmark.harness.results.Protocol;

/**
 * What a run should do.
 *
 * @param name its name in the results
 * @param datasets the graphs with their queries
 * @param engines the engines; with none, the default ones
 * @param protocol how queries are timed
 * @param memory the bytes of each engine that has no figure of its own
 * @param explain whether to save the queries' plans
 * @param evaluatorBudget the steps that the evaluator may spend on one count
 * @param style the styles of each engine that has none of its own
 * @param deciding the further rounds for inconclusive queries, if there are to be any
 * @param tag what to call this run in comparisons, such as a commit
 */
public record Suite(
    String name,
    List<Dataset> datasets,
    List<EngineSpec> engines,
    Protocol protocol,
    long memory,
    boolean explain,
    long evaluatorBudget,
    Styles style,
    @Nullable Deciding deciding,
    @Nullable String tag) {
  public Suite {
    datasets = List.copyOf(datasets);
    engines = List.copyOf(engines);
    requireDistinct("scenario", datasets.stream().map(Dataset::name).toList());
    if (deciding != null && !protocol.interleave()) {
      throw new InputException("further rounds need --interleave, which pairs the engines' rounds");
    }
    if (tag != null && tag.chars().anyMatch(Character::isISOControl)) {
      throw new InputException("the tag holds a control character");
    }
    // Engines name files and environment variables, where letter case may not count.
    requireDistinct(
        "engine", engines.stream().map(engine -> engine.name().toLowerCase(Locale.ROOT)).toList());
  }

  /** A suite in the planned style. */
  public Suite(
      String name,
      List<Dataset> datasets,
      List<EngineSpec> engines,
      Protocol protocol,
      long memory,
      boolean explain,
      long evaluatorBudget) {
    this(
        name,
        datasets,
        engines,
        protocol,
        memory,
        explain,
        evaluatorBudget,
        Styles.PLANNED,
        null,
        null);
  }

  /** A suite with the default memory and budget, that saves no plans. */
  public Suite(String name, List<Dataset> datasets, List<EngineSpec> engines, Protocol protocol) {
    this(
        name,
        datasets,
        engines,
        protocol,
        EngineSettings.DEFAULT_MEMORY,
        false,
        Budget.DEFAULT.work());
  }

  static void requireDistinct(String kind, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.chars().anyMatch(Character::isISOControl)) {
        throw new InputException("the name of a " + kind + " holds a control character");
      }
      if (!seen.add(name)) {
        throw new InputException(
            "the " + kind + " " + name + " occurs twice; each needs a name of its own");
      }
    }
  }
}
