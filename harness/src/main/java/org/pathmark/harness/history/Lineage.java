package org.pathmark.harness.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows engines through runs, by name. But where every run has one engine of one kind, such as
 * postgres@17 and later postgres@18, they are one engine, under the last name.
 */
final class Lineage {
  private final @Nullable String onlyEngine;

  Lineage(List<RunTimes> runs) {
    List<RunTimes> finished = runs.stream().filter(RunTimes::isFinished).toList();
    boolean single =
        finished.stream().allMatch(run -> run.engines().size() == 1)
            && finished.stream()
                    .map(run -> run.manifest().engines().get(0).kind())
                    .distinct()
                    .count()
                == 1;
    onlyEngine =
        single ? finished.get(finished.size() - 1).manifest().engines().get(0).name() : null;
  }

  /** The name in the history of what a run calls by this one. */
  String of(String engine) {
    return onlyEngine == null ? engine : onlyEngine;
  }
}
