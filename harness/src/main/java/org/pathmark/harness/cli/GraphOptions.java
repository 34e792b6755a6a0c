package org.pathmark.harness.cli;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.graph.Matching;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments by which {@code graph} and {@code check} say which graph they mean. */
final class GraphOptions {
  @Parameters(
      paramLabel = "CONFIG",
      description = "A shipped scenario's name, a YAML file or a gMark XML file.")
  String source;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      converter = CountConverter.class,
      description = "The size, such as 2000, 2K or 10M (default: the configuration's first).")
  @Nullable Long nodes;

  @Option(
      names = "--matching",
      paramLabel = "stretch|truncate",
      description =
          "Where a constraint's two sides disagree, scale one to fit the other (the default),"
              + " or cut the longer one as the paper does.")
  Matching matching = Matching.STRETCH;

  Configuration load(Consumer<String> warnings) {
    return Configurations.load(source, warnings);
  }

  boolean hasSize(Configuration configuration) {
    return nodes != null || !configuration.sizes().isEmpty();
  }

  GraphPlan plan(Configuration configuration) {
    if (!hasSize(configuration)) {
      throw new InputException(source + " names no graph size; give one with --nodes");
    }
    long size = nodes != null ? nodes : configuration.sizes().get(0);
    return GraphPlan.of(configuration.schema(), size, matching);
  }
}
