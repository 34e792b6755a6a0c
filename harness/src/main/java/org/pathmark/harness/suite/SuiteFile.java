package org.pathmark.harness.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.YamlNode;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.harness.results.Protocol.Cold;

/**
 * A suite's YAML, read but not yet resolved. Paths in it start at its own folder.
 *
 * @param name the suite's name
 * @param shared what it says at the top level
 * @param scenarios what it says of each scenario or graph
 */
record SuiteFile(String name, Choices shared, List<Choices> scenarios) {
  private static final List<String> SHIPPED = List.of("quick", "regression", "scale", "paper");
  private static final String DATA_KEYS =
      "sizes seeds workloads queries skip-refused per-class starts matching selectivity";
  private static final String RUN_KEYS =
      "name scenarios engines memory timeout cold repetitions rounds interleave"
          + " skip-after-timeout explain evaluator-budget style warm-up decide threshold";

  /** A shipped suite, a suite's file, or a suite of one scenario. */
  static SuiteFile load(String nameOrFile, Consumer<String> warnings) throws IOException {
    String lower = nameOrFile.toLowerCase(Locale.ROOT);
    if (SHIPPED.contains(lower)) {
      String resource = "/org/pathmark/suites/" + lower + ".yaml";
      try (InputStream in = Objects.requireNonNull(SuiteFile.class.getResourceAsStream(resource))) {
        return read(YamlNode.parse(lower, new String(in.readAllBytes(), UTF_8)), Path.of(lower));
      }
    }
    Path file = Path.of(nameOrFile);
    if (!Configurations.SCENARIOS.contains(lower) && !lower.endsWith(".xml")) {
      if (!Files.isRegularFile(file)) {
        throw new InputException(
            nameOrFile
                + " is no file, no shipped suite "
                + SHIPPED
                + " and no shipped scenario "
                + Configurations.SCENARIOS);
      }
      YamlNode root = YamlNode.read(file, warnings);
      if (root.find("types").isEmpty()) {
        return read(root, file);
      }
    }
    Choices scenario = new Choices();
    scenario.scenario = nameOrFile;
    return new SuiteFile(stem(file), new Choices(), List.of(scenario));
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static SuiteFile read(YamlNode root, Path file) {
    root.allowKeys((RUN_KEYS + " " + DATA_KEYS).split(" ", -1));
    Choices shared = data(root, file);
    shared.engines = list(root, "engines", node -> EngineKeys.read(node, file));
    shared.memory = value(root, "memory", node -> node.as(Memory::parse));
    shared.timeout = value(root, "timeout", YamlNode::duration);
    shared.cold = value(root, "cold", node -> node.choice(Cold.class));
    shared.repetitions = value(root, "repetitions", SuiteFile::positive);
    shared.rounds = value(root, "rounds", SuiteFile::positive);
    shared.interleave = value(root, "interleave", YamlNode::bool);
    shared.skipAfterTimeout = value(root, "skip-after-timeout", YamlNode::bool);
    shared.style = value(root, "style", node -> node.choice(Styles.class));
    shared.warmUp = value(root, "warm-up", node -> node.as(WarmUpTime::parse));
    shared.decide = value(root, "decide", YamlNode::duration);
    shared.threshold = value(root, "threshold", node -> node.as(Percent::parse));
    shared.explain = value(root, "explain", YamlNode::bool);
    shared.evaluatorBudget = value(root, "evaluator-budget", YamlNode::count);
    return new SuiteFile(
        root.find("name").map(YamlNode::text).orElse(stem(file)),
        shared,
        Objects.requireNonNullElse(
            list(root, "scenarios", node -> scenario(node, file)), List.of()));
  }

  private static Choices data(YamlNode map, Path file) {
    Choices choices = new Choices();
    choices.sizes = list(map, "sizes", YamlNode::count);
    choices.seeds = list(map, "seeds", SuiteFile::seed);
    choices.workloads = list(map, "workloads", YamlNode::text);
    choices.queries = list(map, "queries", node -> node.as(file::resolveSibling));
    choices.skipRefused = value(map, "skip-refused", YamlNode::bool);
    choices.perClass = value(map, "per-class", YamlNode::integer);
    choices.starts = value(map, "starts", YamlNode::integer);
    choices.matching = value(map, "matching", node -> node.choice(Matching.class));
    choices.selectivity = value(map, "selectivity", node -> node.choice(SelectivityMode.class));
    return choices;
  }

  private static Choices scenario(YamlNode node, Path file) {
    if (node.isMap() && node.find("graph").isPresent()) {
      Choices choices =
          data(
              node.allowKeys("graph", "queries", "skip-refused", "starts", "columns", "label"),
              file);
      choices.columns =
          value(
              node,
              "columns",
              list -> String.join(",", list.list().stream().map(YamlNode::text).toList()));
      choices.label = value(node, "label", YamlNode::text);
      choices.graph = node.get("graph").as(file::resolveSibling);
      return choices;
    }
    Choices choices =
        node.isMap()
            ? data(node.allowKeys(("scenario graph optional " + DATA_KEYS).split(" ", -1)), file)
            : new Choices();
    choices.optional = node.isMap() && node.find("optional").map(YamlNode::bool).orElse(false);
    choices.scenario =
        (node.isMap() ? node.get("scenario") : node)
            .as(
                name ->
                    Configurations.SCENARIOS.contains(name.toLowerCase(Locale.ROOT))
                        ? name
                        : file.resolveSibling(name).toString());
    return choices;
  }

  private static long seed(YamlNode node) {
    try {
      return Long.parseLong(node.text().strip());
    } catch (NumberFormatException other) {
      return node.count();
    }
  }

  private static int positive(YamlNode node) {
    if (node.integer() < 1) {
      throw node.error("must be at least 1");
    }
    return node.integer();
  }

  private static <T> @Nullable T value(YamlNode map, String key, Function<YamlNode, T> read) {
    return map.find(key).map(read).orElse(null);
  }

  private static <T> @Nullable List<T> list(YamlNode map, String key, Function<YamlNode, T> read) {
    return value(map, key, node -> node.list().stream().map(read).toList());
  }
}
