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
import org.pathmark.harness.internal.inputs.OwnQueries;
import org.pathmark.harness.internal.texts.TextFolder;
import org.pathmark.harness.internal.texts.WrittenQuery;
import org.pathmark.harness.suite.Dataset;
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
    List<TextFolder> folders =
        suite.datasets().stream().flatMap(dataset -> folder(dataset, suite).stream()).toList();
    List<ConfiguredEngine> engines =
        specs.stream()
            .map(spec -> configure(spec, suite, folders))
            .filter(engine -> hasWork(engine, !folders.isEmpty(), progress))
            .toList();
    if (engines.isEmpty()) {
      throw new InputException(
          "no engine of this run has a text to run; name others with --engines");
    }
    for (ConfiguredEngine engine : engines) {
      for (Style style : engine.styles()) {
        String name = engine.name(style);
        if (!name.equals(engine.name())
            && specs.stream().anyMatch(spec -> spec.name().equalsIgnoreCase(name))) {
          throw new InputException(
              name
                  + " names the "
                  + style.label()
                  + " results of "
                  + engine.name()
                  + "; give the other engine another name");
        }
      }
    }
    return engines;
  }

  /** Making the inputs gives the warnings. */
  private static Optional<TextFolder> folder(Dataset dataset, Suite suite) {
    return OwnQueries.folder(dataset, suite.engines(), warning -> {});
  }

  private ConfiguredEngine configure(EngineSpec spec, Suite suite, List<TextFolder> folders) {
    var plain = new ConfiguredEngine(spec, provider(spec), suite.memory(), suite.style());
    List<WrittenQuery> written =
        folders.stream().flatMap(folder -> folder.queries().stream()).toList();
    boolean ours =
        folders.isEmpty()
            || suite.datasets().stream().anyMatch(OwnQueries::hasOthers)
            || written.stream().anyMatch(query -> query.meaning() != null);
    boolean own = written.stream().anyMatch(query -> plain.choose(query.texts()).isPresent());
    return new ConfiguredEngine(spec, plain.provider(), suite.memory(), suite.style(), ours, own);
  }

  private static boolean hasWork(
      ConfiguredEngine engine, boolean hasTexts, Consumer<String> progress) {
    if (hasTexts && !engine.getsOwn()) {
      progress.accept(
          engine.name()
              + (engine.getsOurs() ? " runs only Pathmark's texts: " : " is left out: ")
              + engine
                  .syntax()
                  .map(syntax -> "there is no ." + syntax.extension() + " text for it")
                  .orElse("it takes no texts of yours"));
    }
    return !engine.styles().isEmpty();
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
                  : String.valueOf(kind).endsWith(ConfiguredEngine.OWN_SUFFIX)
                      ? "; name the engine alone, and your texts with --texts"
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
