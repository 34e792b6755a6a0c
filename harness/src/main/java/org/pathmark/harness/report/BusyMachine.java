package org.pathmark.harness.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.pathmark.harness.results.Contention;
import org.pathmark.harness.results.Results;

/** Tells whether other programs competed with an engine while it was timed. */
final class BusyMachine {
  /** The kernel's own threads, and the rounding of its clock, stay well below this share. */
  private static final double BUSY_SHARE = 0.25;

  /** Times are counted in hundredths of a second, so a shorter span shows nothing. */
  private static final double LEAST_MS = 250;

  private BusyMachine() {}

  /** A sentence on the engines of a run that had to compete, if any. */
  static Optional<String> caution(RunView run) {
    String busy =
        run.engines().stream()
            .flatMap(engine -> run.contention(engine).stream())
            .distinct()
            .collect(joining("; "));
    return busy.isEmpty()
        ? Optional.empty()
        : Optional.of("The machine was busy, so times may be too high: " + busy + ".");
  }

  /** Such as "other programs used 1.2 of the 2 cores while postgres was timed", if they did. */
  static Optional<String> during(Results results, String engine) {
    List<Contention> own =
        results.contention().stream().filter(round -> round.engine().equals(engine)).toList();
    // Where its own turns were too short to tell, those of all engines stand in.
    List<Contention> rounds =
        own.isEmpty() || own.stream().mapToDouble(Contention::ms).sum() >= LEAST_MS
            ? own
            : results.contention();
    double ms = rounds.stream().mapToDouble(Contention::ms).sum();
    if (ms < LEAST_MS) {
      return Optional.empty();
    }
    int cores = rounds.get(0).cores();
    double used = rounds.stream().mapToDouble(round -> round.otherCores() * round.ms()).sum() / ms;
    return used < BUSY_SHARE * cores
        ? Optional.empty()
        : Optional.of(
            "other programs used "
                + Figures.fixed(used, 1)
                + " of "
                + Figures.of(cores, "core", "cores")
                + " while "
                + engine
                + " was timed");
  }
}
