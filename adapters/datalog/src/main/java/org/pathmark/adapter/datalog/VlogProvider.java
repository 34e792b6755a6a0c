package org.pathmark.adapter.datalog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pathmark.adapter.api.Artifacts;
import org.pathmark.adapter.api.Command;
import org.pathmark.adapter.api.Engine;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineProvider;
import org.pathmark.adapter.api.EngineSettings;
import org.pathmark.adapter.api.Worker;
import org.pathmark.generator.InputException;

/** VLog, in a child JVM. */
public final class VlogProvider implements EngineProvider {
  private static final String WAY_OUT = "install clingo and use --engines clingo instead";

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
    Path jar = Artifacts.jar(VlogEngine.ARTIFACT, progress);
    return loadFailure(Worker.command(VlogWorker.class, List.of(jar)));
  }

  static Optional<String> loadFailure(Command worker) throws EngineException {
    return Worker.trial(worker, List.of(VlogWorker.EDGES)).map(VlogProvider::cannotLoad);
  }

  static String cannotLoad(String cause) {
    return "VLog's native library cannot load (" + cause + "); " + WAY_OUT;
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
  public Engine create(EngineSettings settings) {
    if (settings.url().isPresent() || !settings.options().isEmpty()) {
      throw new InputException(settings.name() + ": VLog takes no URL and no settings");
    }
    if (!settings.version().orElse(VlogEngine.VERSION).equals(VlogEngine.VERSION)) {
      throw new InputException(settings.name() + ": the only version is " + VlogEngine.VERSION);
    }
    return new VlogEngine(settings, Dialect::vlog);
  }
}
