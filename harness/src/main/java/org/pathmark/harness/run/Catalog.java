package org.pathmark.harness.run;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.EngineChooser;
import org.pathmark.harness.suite.Suite;

/** The kinds of engine on the class path, and which of them a suite means. */
public final class Catalog {
  private final List<EngineProvider> providers;

  Catalog(List<EngineProvider> providers) {
    this.providers = providers.stream().sorted(Comparator.comparing(EngineProvider::name)).toList();
  }

  /** Asks the service loader. */
  public static Catalog load() {
    return new Catalog(
        ServiceLoader.load(EngineProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList());
  }

  /** Every kind of engine, by name. */
  public List<EngineProvider> providers() {
    return providers;
  }

  /** The suite's engines, each with its adapter. */
  List<ConfiguredEngine> engines(Suite suite, Consumer<String> progress) {
    return new EngineChooser(providers).engines(suite, progress);
  }
}
