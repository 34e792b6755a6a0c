package org.pathmark.harness.internal.engines;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.InputException;
import org.pathmark.harness.suite.EngineSpec;
import org.pathmark.harness.suite.Suite;

/** Finds the adapters that a suite means. */
public final class EngineChooser {
  private final List<EngineProvider> providers;

  /** The providers are in the order of their names. */
  public EngineChooser(List<EngineProvider> providers) {
    this.providers = providers;
  }

  /** The suite's engines, each with its adapter. */
  public List<ConfiguredEngine> engines(Suite suite, Consumer<String> progress) {
    List<EngineSpec> specs = suite.engines().isEmpty() ? defaults(progress) : suite.engines();
    List<ConfiguredEngine> engines =
        specs.stream()
            .map(spec -> new ConfiguredEngine(spec, provider(spec), suite.memory(), suite.style()))
            .toList();
    for (ConfiguredEngine engine : engines) {
      String direct = engine.name(Style.DIRECT);
      if (engine.styles().size() > 1
          && specs.stream().anyMatch(spec -> spec.name().equalsIgnoreCase(direct))) {
        throw new InputException(
            direct
                + " names the direct results of "
                + engine.name()
                + "; give the other engine another name");
      }
    }
    return engines;
  }

  /**
   * The default engines that this machine can run. The user asked for none of them by name, so one
   * that cannot run is a notice. Only if none can are they all kept, to fail with their reasons.
   */
  private List<EngineSpec> defaults(Consumer<String> progress) {
    List<EngineProvider> all = providers.stream().filter(EngineProvider::isDefault).toList();
    if (all.isEmpty()) {
      throw new InputException("there is no default engine; name one with --engines");
    }
    List<EngineProvider> runnable = new ArrayList<>();
    for (EngineProvider provider : all) {
      Optional<String> reason = obstacle(provider, progress);
      if (reason.isEmpty()) {
        runnable.add(provider);
        continue;
      }
      Optional<EngineProvider> substitute =
          provider
              .substitute()
              .flatMap(this::named)
              .filter(other -> obstacle(other, progress).isEmpty());
      substitute.ifPresent(runnable::add);
      progress.accept(
          substitute
                  .map(other -> other.name() + " takes the place of " + provider.name())
                  .orElse(provider.name() + " is left out")
              + ": "
              + reason.get());
    }
    return (runnable.isEmpty() ? all : runnable)
        .stream().map(EngineProvider::name).distinct().map(EngineSpec::parse).toList();
  }

  private static Optional<String> obstacle(EngineProvider provider, Consumer<String> progress) {
    try {
      Optional<String> reason = provider.unavailableReason();
      return reason.isPresent() ? reason : provider.loadFailure(progress);
    } catch (EngineException notFetched) {
      // That is no fault of the platform, so the engine stays and fails when it starts.
      return Optional.empty();
    }
  }

  private Optional<EngineProvider> named(String kind) {
    return providers.stream().filter(provider -> provider.name().equals(kind)).findFirst();
  }

  private EngineProvider provider(EngineSpec spec) {
    String kind = spec.kind();
    String url = spec.url();
    List<EngineProvider> candidates = kind == null ? providers : named(kind).stream().toList();
    if (candidates.isEmpty()) {
      List<String> known = providers.stream().map(EngineProvider::name).toList();
      throw new InputException(
          "no engine is named "
              + kind
              + (String.valueOf(kind).endsWith(ConfiguredEngine.DIRECT_SUFFIX)
                  ? "; ask for direct results with --style direct or --style both"
                  : "; there are " + String.join(", ", known)));
    }
    EngineProvider provider =
        candidates.stream()
            .filter(candidate -> url == null || candidate.acceptsUrl(url))
            // Several adapters may take one kind of URL, and then the engine's name decides.
            .min(Comparator.comparing(candidate -> !candidate.name().equals(spec.name())))
            .orElseThrow(
                () ->
                    new InputException(
                        (kind == null ? "no engine can" : kind + " cannot") + " work on " + url));
    if (spec.image() != null && provider.container().isEmpty()) {
      throw new InputException(kind + " cannot be run from a container image");
    }
    return provider;
  }
}
