package org.pathmark.adapter.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.generator.InputException;
import org.pathmark.generator.export.ClusterWriter;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Schema;

/** Generates a graph on Spark's executors. */
public final class SparkWriter implements ClusterWriter {
  /** How the driver's message starts where the user is at fault. */
  private static final String BAD_INPUT = "bad input: ";

  @Override
  public long write(
      Schema schema,
      long nodes,
      long seed,
      Matching matching,
      String format,
      String master,
      String out,
      Consumer<String> progress)
      throws IOException {
    Master cluster = new Master(master);
    GeneratedGraph graph = GeneratedGraph.of(schema, nodes, seed, matching);
    Path folder = Files.createTempDirectory("pathmark-spark-");
    Path log = Files.createTempFile("pathmark-spark-", ".log");
    var settings = EngineSettings.builder("spark", folder).log(log).progress(progress).build();
    Driver driver = new Driver(cluster, settings);
    Runnable cleanUp =
        () -> {
          driver.close();
          delete(folder);
        };
    Thread onInterrupt = new Thread(cleanUp);
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      progress.accept("Starting Spark on " + master);
      driver.start();
      Duration time = driver.generate(graph, format, GraphParts.location(out));
      progress.accept(
          String.format(Locale.ROOT, "Spark took %.2f s, start-up aside", time.toMillis() / 1e3));
    } catch (EngineException e) {
      String message = String.valueOf(e.getMessage());
      if (message.startsWith(BAD_INPUT)) {
        delete(log);
        throw new InputException(message.substring(BAD_INPUT.length()), e);
      }
      throw new IOException(
          message.contains(log + "") ? message : message + " (see " + log + ")", e);
    } finally {
      cleanUp.run();
      forget(onInterrupt);
    }
    delete(log);
    return graph.plan().edgeCount();
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook runs already, which does no harm.
    }
  }

  /** Leftovers in the temporary folder must not hide how the job itself ended. */
  private static synchronized void delete(Path scratch) {
    FileUtils.deleteQuietly(scratch.toFile());
  }
}
