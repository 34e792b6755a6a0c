package org.pathmark.harness.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.suite.Suite;

/**
 * A suite's engines, for a command that asks them queries and keeps no times. It is public only so
 * that other packages of the harness can use it.
 */
public final class UntimedEngines implements AutoCloseable {
  private final RunContext run;
  private final List<UntimedEngine> engines;
  private boolean keepLogs;

  /** Finds the adapters and lets them refuse their settings. It starts no engine. */
  public UntimedEngines(Suite suite, Consumer<String> lines) throws IOException {
    Progress progress = lines::accept;
    List<ConfiguredEngine> configured = Catalog.load().engines(suite, progress);
    configured.forEach(ConfiguredEngine::requireValidSettings);
    Path folder = Files.createTempDirectory("pathmark-logs-");
    run =
        new RunContext(
            suite,
            folder,
            ResultWriter.open(folder, false),
            new Scratch(folder, progress),
            new Watchdog(),
            new Shutdown(() -> progress.accept("Stopping.")),
            Runner.GRACE,
            progress,
            new WorkMeter(progress, suite.protocol()));
    engines = configured.stream().map(each -> new UntimedEngine(each, run)).toList();
  }

  /** The engines, in the suite's order. */
  public List<UntimedEngine> list() {
    return engines;
  }

  /** Leaves the engines' logs on the disk, because a message to the user may point to them. */
  public void keepLogs() {
    keepLogs = true;
  }

  @Override
  public void close() throws IOException {
    engines.forEach(UntimedEngine::close);
    run.watchdog().close();
    run.shutdown().close();
    run.writer().close();
    if (!keepLogs) {
      run.scratch().remove(run.folder());
    }
  }
}
