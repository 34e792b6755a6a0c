package org.pathmark.harness.internal.traffic;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.Style;
import org.pathmark.harness.internal.engines.Client;
import org.pathmark.harness.internal.engines.ConfiguredEngine;
import org.pathmark.harness.internal.engines.EngineEvents;
import org.pathmark.harness.internal.engines.Execution;
import org.pathmark.harness.internal.engines.SupervisedEngine;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.internal.traffic.plan.Updates;
import org.pathmark.harness.results.Status;

/**
 * One engine with its clients and texts, which is brought back to the same state before each stage.
 */
final class LoadedEngine implements EngineEvents, Closeable {
  final SupervisedEngine supervised;
  final EngineTexts texts;

  private final Scene scene;
  private final ConfiguredEngine configured;
  private final Consumer<String> faults;
  private final List<Client> clients = new ArrayList<>();
  private @Nullable EngineInfo info;
  private @Nullable Execution trouble;
  private boolean changed;
  private int loads;
  private int loadOfTexts;

  /** Starts nothing yet. The faults are told as they happen. */
  LoadedEngine(
      Scene scene,
      ConfiguredEngine configured,
      Style style,
      Supervisor supervisor,
      Consumer<String> faults) {
    this.scene = scene;
    this.configured = configured;
    this.faults = faults;
    supervised = new SupervisedEngine(configured, scene.graph(), supervisor, this);
    texts = new EngineTexts(scene, supervised, configured.name(style), style);
  }

  @Override
  public void loading() {
    loads++;
    changed = false;
  }

  @Override
  public void started(EngineInfo described, boolean canRestart) {
    info =
        new EngineInfo(
            configured.redact(described.version()), configured.redact(described.settings()));
  }

  @Override
  public void faulted(String message) {
    faults.accept(message);
  }

  /** What it said of itself, once it has started. */
  @Nullable EngineInfo info() {
    return info;
  }

  /**
   * So many clients on an engine that runs nothing, and holds the graph as it was loaded.
   *
   * @param forms as for {@link EngineTexts#write}
   */
  List<Client> ready(int wanted, Map<Integer, String> forms) throws EngineException, IOException {
    if (changed) {
      close();
      supervised.open();
    }
    recover();
    if (loadOfTexts != loads) {
      texts.write(forms);
      loadOfTexts = loads;
    }
    while (clients.size() < wanted) {
      clients.add(supervised.newClient());
    }
    return clients;
  }

  private void recover() throws EngineException, IOException {
    Execution pending = trouble;
    if (pending != null || supervised.needsRestart()) {
      disconnect();
      if (pending != null) {
        supervised.cleanUpAfter(pending);
      }
      supervised.recover();
    }
  }

  /**
   * Takes what a stage has left behind. A crash is told now, and all else waits for the next stage.
   */
  void after(Troubles troubles) throws EngineException, IOException {
    trouble = troubles.worst().orElse(null);
    if (trouble != null && trouble.status() == Status.ERROR) {
      supervised.cleanUpAfter(trouble);
      trouble = null;
    }
  }

  /**
   * Looks for lost writes, after a restart if the engine is gone, and then undoes the writes. Where
   * that leaves any doubt, the graph is loaded anew before the next stage.
   *
   * @return a sentence on each lost write
   * @throws EngineException if the state cannot be read
   */
  Collection<String> checkWrites(StageRun run, Updates updates)
      throws EngineException, IOException {
    changed = true;
    if (run.troubles.failure() != null) {
      int before = loads;
      recover();
      if (loads != before) {
        throw new EngineException("the graph had to be loaded anew");
      }
    }
    try (Client client = supervised.newClient()) {
      StateCheck check = new StateCheck(scene, updates, supervised, client);
      Collection<String> lost = check.lost(run.writer);
      int last = run.writer.acknowledged();
      changed = !lost.isEmpty() || run.writer.sent() > last || !check.undo(last);
      return lost;
    }
  }

  private void disconnect() {
    clients.forEach(Client::close);
    clients.clear();
    trouble = null;
  }

  @Override
  public void close() throws IOException {
    disconnect();
    supervised.close();
  }
}
