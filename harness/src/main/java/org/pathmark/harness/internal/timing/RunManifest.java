package org.pathmark.harness.internal.timing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Manifest.EngineEntry;
import org.pathmark.harness.results.ResultWriter;

/** The manifest of a run that is going on, with what has become known of its engines. */
public final class RunManifest {
  private final ResultWriter writer;
  private final List<EngineEntry> entries;
  private final List<Manifest.Fault> faults;
  private final Manifest begun;

  /** An engine that failed in an earlier attempt gets another chance. Its faults stand. */
  public RunManifest(Manifest begun, ResultWriter writer) {
    this.begun = begun;
    this.writer = writer;
    entries = new ArrayList<>(begun.engines());
    entries.replaceAll(entry -> entry.withFailure(null));
    faults = new ArrayList<>(begun.faults());
  }

  /** An engine's entries, one for each style. */
  List<EngineEntry> entries(String engine) {
    return entries.stream().filter(entry -> entry.engine().equals(engine)).toList();
  }

  void change(String engine, UnaryOperator<EngineEntry> change) {
    entries.replaceAll(entry -> entry.engine().equals(engine) ? change.apply(entry) : entry);
  }

  void add(Manifest.Fault fault) throws IOException {
    faults.add(fault);
    save(null);
  }

  /** Writes the manifest, with the time at which the run ended, if it has. */
  public void save(@Nullable String finished) throws IOException {
    writer.manifest(begun.with(finished, entries, faults));
  }
}
