package org.pathmark.adapter.spark.job;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSession;
import org.pathmark.generator.InputException;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Numbers;
import org.pathmark.generator.graph.Matching;

/** The main class for {@code spark-submit}. It takes the arguments of {@code pathmark graph}. */
public final class Submit {
  private static final String USAGE =
      "usage: spark-submit pathmark-spark.jar CONFIG --nodes N --out FOLDER [--seed S]"
          + " [--format edges|ntriples|csv|neo4j|datalog|parquet] [--matching stretch|truncate]";
  private static final List<String> FLAGS =
      List.of("--nodes", "--out", "--seed", "--format", "--matching");
  private static final String DEFAULT_SEED = "42";
  private static final int BAD_INPUT = 2;

  private Submit() {}

  /** Generates one graph. */
  public static void main(String[] arguments) throws IOException {
    try {
      Generation generation = parse(List.of(arguments), w -> System.err.println("warning: " + w));
      try (SparkSession session = SparkSession.builder().getOrCreate()) {
        generation.run(session);
      }
    } catch (InputException e) {
      System.err.println("error: " + e.getMessage());
      System.exit(BAD_INPUT);
    }
  }

  static Generation parse(List<String> arguments, Consumer<String> warnings) {
    Map<String, String> flags = new HashMap<>();
    for (int i = 1; i < arguments.size(); i += 2) {
      if (!FLAGS.contains(arguments.get(i)) || i + 1 == arguments.size()) {
        throw new InputException("unexpected " + arguments.get(i) + "\n" + USAGE);
      }
      flags.put(arguments.get(i), arguments.get(i + 1));
    }
    String nodes = flags.get("--nodes");
    String out = flags.get("--out");
    if (nodes == null || out == null) {
      throw new InputException("--nodes and --out are needed\n" + USAGE);
    }
    try {
      Recipe recipe =
          new Recipe(
              Configurations.yaml(Configurations.load(arguments.get(0), warnings)),
              Numbers.count(nodes),
              Long.parseLong(flags.getOrDefault("--seed", DEFAULT_SEED)),
              Matching.valueOf(
                  flags.getOrDefault("--matching", "stretch").toUpperCase(Locale.ROOT)));
      recipe.graph().plan().warnings().forEach(warnings);
      return new Generation(
          recipe, flags.getOrDefault("--format", GraphFormat.ofFile(out).word()), out);
    } catch (IllegalArgumentException e) {
      throw new InputException(e.getMessage() + "\n" + USAGE, e);
    }
  }
}
