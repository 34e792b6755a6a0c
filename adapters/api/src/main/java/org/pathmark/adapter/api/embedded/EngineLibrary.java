package org.pathmark.adapter.api.embedded;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Translator;
import org.pathmark.adapter.api.plan.LabelStatistics;
import org.pathmark.adapter.api.server.Dialect;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.Graph;

/**
 * An engine that comes as jars, which are fetched on first use and run in a child JVM.
 *
 * @param database what calls the library. Only the child initialises this class
 * @param artifacts each {@code group:artifact}. They share one version
 * @param version the version for a user who names none
 * @param options the names of the settings that a user may give. With {@code *} among them, the
 *     database itself judges the names
 */
public record EngineLibrary(
    Class<? extends EmbeddedDatabase> database,
    List<String> artifacts,
    String version,
    Storage storage,
    List<String> options) {
  /** Where an engine keeps its data, which decides how its memory is divided. */
  public enum Storage {
    /** On the Java heap, which gets all the memory. A restart loads the graph again. */
    HEAP,
    /** In files that Java code maps. The heap gets three quarters of the memory. */
    MAPPED_FILES,
    /** In the files of native code, which must itself keep to the memory. The heap is small. */
    NATIVE,
    /**
     * In the memory of native code, which reads its files whenever it is opened. On Linux, the
     * process is held to the memory. The heap is small.
     */
    NATIVE_MEMORY
  }

  public EngineLibrary {
    artifacts = List.copyOf(artifacts);
    options = List.copyOf(options);
  }

  /**
   * An engine that has not started yet, and that only counts.
   *
   * @param translator gives the translator for the graph that has been loaded
   * @throws InputException if the settings do not fit this library
   */
  public Engine create(EngineSettings settings, Function<Graph, Translator> translator) {
    return server(settings, (graph, statistics) -> translator.apply(graph)::translate).asEngine();
  }

  /**
   * A server with one connection that has not started yet. It returns rows and takes parameters if
   * the database is a {@link RowDatabase}.
   *
   * @param dialect gives the dialect for the graph that has been loaded
   * @throws InputException if the settings do not fit this library
   */
  public Server server(
      EngineSettings settings, BiFunction<Graph, LabelStatistics, Dialect> dialect) {
    if (settings.url().isPresent()) {
      throw new InputException(settings.name() + ": this engine is no server, so it takes no URL");
    }
    String wanted = settings.version().orElse(version);
    if (!wanted.matches("\\d+(\\.\\d+)+(-\\w+)?")) {
      throw new InputException(
          "%s: '%s' is no version; write one such as %s"
              .formatted(settings.name(), wanted, version));
    }
    for (String option : settings.options().keySet()) {
      if (!options.contains(option) && !options.contains("*")) {
        throw new InputException(
            "%s: unknown setting '%s'; this engine takes %s"
                .formatted(
                    settings.name(),
                    option,
                    options.isEmpty() ? "none" : String.join(", ", options)));
      }
    }
    return new EmbeddedServer(settings, this, dialect);
  }

  /** What {@link EngineProvider#loadFailure} is to return for a library that has native code. */
  public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    var settings = EngineSettings.builder("the trial", Path.of("")).progress(progress).build();
    return EmbeddedServer.trial(settings, this);
  }

  /** The artifacts in the version that these settings ask for. */
  List<String> coordinates(EngineSettings settings) {
    return artifacts.stream().map(name -> name + ":" + settings.version().orElse(version)).toList();
  }
}
