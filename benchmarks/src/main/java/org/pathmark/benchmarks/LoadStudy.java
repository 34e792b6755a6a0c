package org.pathmark.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.format.Numbers;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Schema;

/**
 * Loads one Bib graph into engines, and prints CSV. The arguments are the number of nodes, 1M if
 * none, and then engines' names, the default ones if none.
 */
public final class LoadStudy {
  private LoadStudy() {}

  public static void main(String[] arguments) throws EngineException, IOException {
    long nodes = Numbers.count(arguments.length == 0 ? "1M" : arguments[0]);
    List<String> names = Stream.of(arguments).skip(1).toList();
    Schema schema = Configurations.load("bib", System.err::println).schema();
    GeneratedGraph graph = GeneratedGraph.of(schema, nodes, 1, Matching.STRETCH);
    System.out.println("engine,edges,edges_read_back,start_s,whole_load_s,load_s,index_s,bytes");
    for (EngineProvider provider : ServiceLoader.load(EngineProvider.class)) {
      if (names.isEmpty() ? provider.isDefault() : names.contains(provider.name())) {
        measure(provider, graph);
      }
    }
  }

  /** The whole load includes any stop and start of the server around its bulk loader. */
  private static void measure(EngineProvider provider, GeneratedGraph graph)
      throws EngineException, IOException {
    Path folder = Files.createTempDirectory("pathmark-load");
    var settings = EngineSettings.builder(provider.name(), folder).progress(System.err::println);
    try (Engine engine = provider.create(settings.build())) {
      long before = System.nanoTime();
      engine.start();
      long started = System.nanoTime();
      LoadReport report = engine.load(graph);
      System.out.printf(
          Locale.ROOT,
          "%s,%d,%d,%.1f,%.1f,%.1f,%.1f,%d%n",
          provider.name(),
          graph.plan().edgeCount(),
          report.edges(),
          (started - before) / 1e9,
          (System.nanoTime() - started) / 1e9,
          report.load().toMillis() / 1e3,
          report.index().toMillis() / 1e3,
          report.bytesOnDisk().orElse(0));
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
