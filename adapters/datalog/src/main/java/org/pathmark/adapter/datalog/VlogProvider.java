package org.pathmark.adapter.datalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.embedded.EngineLibrary;
import org.pathmark.adapter.api.server.Server;
import org.pathmark.adapter.api.server.ServerProvider;
import org.pathmark.generator.InputException;

/** VLog, in a child JVM. */
public final class VlogProvider implements ServerProvider {
  static final String VERSION = "1.3.5";

  static final EngineLibrary LIBRARY =
      new EngineLibrary(
          VlogDatabase.class,
          List.of("org.semanticweb.rulewerk:vlog-java"),
          VERSION,
          EngineLibrary.Storage.NATIVE_MEMORY,
          List.of());

  static final String WAY_OUT = "install clingo and use --engines clingo instead";

  private static final String LIBRARY_FOLDERS =
      "/usr/lib/x86_64-linux-gnu:/lib/x86_64-linux-gnu:/usr/lib64:/lib64:/usr/lib:/usr/local/lib:";

  @Override
  public String name() {
    return "vlog";
  }

  @Override
  public String language() {
    return DatalogTranslator.LANGUAGE;
  }

  @Override
  public boolean isDefault() {
    return true;
  }

  @Override
  public Optional<String> substitute() {
    return Optional.of("clingo");
  }

  @Override
  public Optional<String> unavailableReason() {
    return obstacle(
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        LIBRARY_FOLDERS + System.getenv().getOrDefault("LD_LIBRARY_PATH", ""));
  }

  @Override
  public Optional<String> loadFailure(Consumer<String> progress) throws EngineException {
    return LIBRARY.loadFailure(progress);
  }

  static Optional<String> obstacle(String system, String processor, String libraryFolders) {
    if (!processor.equals("amd64") && !processor.equals("x86_64")) {
      return Optional.of("VLog's native library runs only on x86-64; " + WAY_OUT);
    }
    boolean lacksCurl =
        system.equals("Linux")
            && Stream.of(libraryFolders.split(":"))
                .noneMatch(folder -> Files.exists(Path.of(folder, "libcurl.so.4")));
    return lacksCurl
        ? Optional.of("VLog's native library needs libcurl.so.4; install it, or " + WAY_OUT)
        : Optional.empty();
  }

  @Override
  public Server server(EngineSettings settings) {
    if (settings.url().isPresent() || !settings.options().isEmpty()) {
      throw new InputException(settings.name() + ": VLog takes no URL and no settings");
    }
    if (!settings.version().orElse(VERSION).equals(VERSION)) {
      throw new InputException(settings.name() + ": the only version is " + VERSION);
    }
    return LIBRARY.server(
        settings, (graph, statistics) -> DatalogDialects.vlog(graph.labels(), statistics));
  }
}
