package org.pathmark.adapter.api;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.generator.graph.Graph;

/** Makes engines of one kind. It is found by a service loader, so constructing it must be cheap. */
public interface EngineProvider {
  /** The name by which {@code --engines} and suites ask for it. */
  String name();

  /** The {@link Translator#language language} that its engines speak. */
  String language();

  /** Whether a run that names no engines takes this one. */
  default boolean isDefault() {
    return false;
  }

  /** The name of the engine that a default run takes where this one cannot run. */
  default Optional<String> substitute() {
    return Optional.empty();
  }

  /** Why this machine cannot run it, in one line with the way out. It downloads nothing. */
  default Optional<String> unavailableReason() {
    return Optional.empty();
  }

  /**
   * Tries to load the engine's native library, if it has one, and tells in one line why this
   * machine cannot. Unlike {@link #unavailableReason}, it may download the library.
   *
   * @throws EngineException if the library could not be had, so that nothing is known
   */
  default Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    return Optional.empty();
  }

  /** Whether its engines run the {@link EngineSettings#loadCommand} of a user's server. */
  default boolean acceptsLoadCommand() {
    return false;
  }

  /** Whether it can work on a user's server at this URL. */
  default boolean acceptsUrl(String url) {
    return false;
  }

  /** How to run a container image of this engine, if it has images. */
  default Optional<ContainerRecipe> container() {
    return Optional.empty();
  }

  /** The same for a container with this many bytes of memory, which the server is to use. */
  default Optional<ContainerRecipe> container(long memory) {
    return container();
  }

  /** Whether a user's server of this kind may answer a repeated query from a cache of results. */
  default boolean mayCacheResults() {
    return true;
  }

  /**
   * A script that loads a small graph, whose nodes' names are numbers, where {@linkplain
   * Translator#graphScript that of its language} does not fit this engine.
   */
  default Optional<GraphScript> graphScript(Graph graph) throws IOException {
    return Optional.empty();
  }

  /**
   * An engine that has not started yet.
   *
   * @throws org.pathmark.generator.InputException if the settings do not fit this kind of engine
   */
  Engine create(EngineSettings settings);
}
