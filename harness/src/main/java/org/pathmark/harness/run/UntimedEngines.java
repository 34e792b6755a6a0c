package org.pathmark.harness.run;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.Patience;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.results.Protocol.Returns;
import org.pathmark.harness.suite.Suite;

/**
 * A suite's engines, for a command that asks them queries and keeps no times. It is public only so
 * that other packages of the harness can use it.
 */
public final class UntimedEngines implements AutoCloseable {
  private final Supervisor supervisor;
  private final List<UntimedEngine> engines;

  /** Finds the adapters and lets them refuse their settings. It starts no engine. */
  public UntimedEngines(Suite suite, Consumer<String> lines) throws IOException {
    List<ConfiguredEngine> configured = Catalog.load().engines(suite, lines);
    configured.forEach(ConfiguredEngine::requireValidSettings);
    supervisor = new Supervisor(null, Patience.DEFAULT, lines, "Stopping.");
    Result result = suite.protocol().returns() == Returns.ROWS ? Result.TUPLES : Result.COUNT;
    engines = configured.stream().map(each -> new UntimedEngine(each, supervisor, result)).toList();
  }

  /** The engines, in the suite's order. */
  public List<UntimedEngine> list() {
    return engines;
  }

  /** Leaves the engines' logs on the disk, because a message to the user may point to them. */
  public void keepLogs() {
    supervisor.keepLogs();
  }

  @Override
  public void close() throws IOException {
    supervisor.close();
  }
}
