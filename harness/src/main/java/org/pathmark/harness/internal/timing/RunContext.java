package org.pathmark.harness.internal.timing;

import java.nio.file.Path;
import org.pathmark.harness.internal.engines.Supervisor;
import org.pathmark.harness.results.ResultWriter;
import org.pathmark.harness.suite.Suite;

/** What all engines of one run share. */
public record RunContext(
    Suite suite,
    Path folder,
    ResultWriter writer,
    RunManifest manifest,
    Supervisor supervisor,
    Narration narration,
    WorkMeter meter) {

  void notice(String line) {
    narration.notices().accept(line);
  }

  void routine(String line) {
    narration.routine().accept(line);
  }

  /** Says what is going on, both in a line and beside the share that is done. */
  void begin(String activity) {
    routine(activity);
    meter.show(activity);
  }
}
