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
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.YamlNode;

/**
 * A suite's YAML, read but not yet resolved. Paths in it start at its own folder.
 *
 * @param name the suite's name
 * @param shared what it says at the top level
 * @param scenarios what it says of each scenario or graph
 */
record SuiteFile(String name, Choices shared, List<Choices> scenarios) {
  private static final List<String> SHIPPED = List.of("quick", "regression", "scale", "paper");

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
    return unwritten(stem(file), List.of(scenario));
  }

  /** Stands in where a run has no suite file. No earlier results tie such a run to a style. */
  static SuiteFile unwritten(String name, List<Choices> scenarios) {
    Choices shared = new Choices();
    shared.style = Styles.BEST;
    return new SuiteFile(name, shared, scenarios);
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static SuiteFile read(YamlNode root, Path file) {
    Choices shared = choices(root, Key.Part.TOP, file, "name", "scenarios");
    return new SuiteFile(
        root.find("name").map(YamlNode::text).orElse(stem(file)),
        shared,
        root.find("scenarios").map(YamlNode::list).orElse(List.of()).stream()
            .map(node -> entry(node, file))
            .toList());
  }

  private static Choices entry(YamlNode node, Path file) {
    if (node.isMap() && node.find("graph").isPresent()) {
      return choices(node, Key.Part.GRAPH, file);
    }
    Choices choices = node.isMap() ? choices(node, Key.Part.SCENARIO, file) : new Choices();
    choices.scenario =
        (node.isMap() ? node.get("scenario") : node)
            .as(
                name ->
                    Configurations.SCENARIOS.contains(name.toLowerCase(Locale.ROOT))
                        ? name
                        : file.resolveSibling(name).toString());
    return choices;
  }

  private static Choices choices(YamlNode map, Key.Part part, Path file, String... otherKeys) {
    List<RunOption> options = RunOption.in(part);
    map.allowKeys(
        Stream.concat(Stream.of(otherKeys), options.stream().map(RunOption::key))
            .toArray(String[]::new));
    Choices choices = new Choices();
    for (RunOption option : options) {
      map.find(option.key()).ifPresent(value -> option.read(value, file, choices));
    }
    return choices;
  }
}
