package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.adapter.api.EngineInfo;
import org.pathmark.adapter.api.LoadReport;
import org.pathmark.harness.internal.engines.EngineEvents;
import org.pathmark.harness.internal.inputs.Inputs.GraphInput;
import org.pathmark.harness.results.Load;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Protocol.Cold;

/** Writes down what the supervisor tells of one engine on one graph: its loads and its faults. */
final class EngineRecorder implements EngineEvents {
  private final SampleLog log;
  private final GraphInput input;
  private final RunContext run;
  private final String name;
  private @Nullable Load load;
  private String phase = "load";

  EngineRecorder(SampleLog log, GraphInput input, RunContext run) {
    this.log = log;
    this.input = input;
    this.run = run;
    name = log.configured.firstName();
  }

  /** Names the part of the protocol in which any fault from now on happens, and shows it. */
  void enter(String phase) {
    this.phase = phase;
    run.meter().show(name + ": " + phase + " on " + input.title());
  }

  @Override
  public void loading() {
    run.begin(name + ": starting and loading " + input.title());
  }

  @Override
  public void started(EngineInfo info, boolean canRestart) throws EngineException {
    log.started(canRestart ? run.suite().protocol().cold() : Cold.RECONNECT, info);
  }

  @Override
  public void loaded(LoadReport report, OptionalLong peakMemory) throws IOException {
    OptionalLong disk = report.bytesOnDisk();
    load =
        new Load(
            name,
            input.key(),
            report.edges(),
            report.load().toNanos() / 1e6,
            report.index().toNanos() / 1e6,
            disk.isPresent() ? disk.getAsLong() : null,
            null);
    saveLoad(peakMemory);
  }

  @Override
  public void restarted() {
    log.newProcess();
  }

  @Override
  public void faulted(String message) throws IOException {
    run.manifest().add(new Manifest.Fault(name, input.key(), phase, message));
  }

  @Override
  public void closing(OptionalLong peakMemory) throws IOException {
    saveLoad(peakMemory);
  }

  private void saveLoad(OptionalLong peak) throws IOException {
    if (load != null) {
      run.writer().load(peak.isPresent() ? load.withPeakMemory(peak.getAsLong()) : load);
    }
  }
}
