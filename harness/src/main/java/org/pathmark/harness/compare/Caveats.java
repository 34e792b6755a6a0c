package org.pathmark.harness.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pathmark.harness.compare.SharedCases.Match;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.Manifest;
import org.pathmark.harness.results.Protocol.Returns;
import org.pathmark.harness.results.SentText;
import org.pathmark.harness.results.Status;
import org.pathmark.harness.results.Task;

/** Finds what the warm times of two runs do not show, and a reader of their verdicts must know. */
final class Caveats {
  private static final int MOST_NAMES = 5;

  private Caveats() {}

  static List<String> of(
      ComparedRun base, ComparedRun next, List<EnginePair> engines, SharedCases shared) {
    List<String> caveats = new ArrayList<>();
    Returns returns = next.manifest().protocol().returns();
    if (base.manifest().protocol().returns() != returns) {
      caveats.add(
          (returns == Returns.ROWS
                  ? "the new run returned rows and the base counted them"
                  : "the base returned rows and the new run counted them")
              + ", which is other work; give both the same --returns.");
    }
    faults(base).forEach(fault -> caveats.add("in the base, " + fault));
    faults(next).forEach(fault -> caveats.add("in the new run, " + fault));
    for (EnginePair pair : engines) {
      base.run()
          .contention(pair.base())
          .ifPresent(busy -> caveats.add("in the base, " + busy + "."));
      next.run()
          .contention(pair.next())
          .ifPresent(busy -> caveats.add("in the new run, " + busy + "."));
      // Two products are bound to get different texts.
      if (base.engine(pair.base()).kind().equals(next.engine(pair.next()).kind())) {
        queries(shared, match -> textsDiffer(base, next, pair, match))
            .map(
                which ->
                    "the texts of "
                        + pair.name()
                        + " differ for "
                        + which
                        + ", so a change in time may be the text's and not the engine's.")
            .ifPresent(caveats::add);
      }
      queries(
              shared,
              match ->
                  timedOutCold(next, pair.next(), match.next())
                      && hasColdTimes(base, pair.base(), match.base()))
          .map(
              which ->
                  "a cold run of "
                      + pair.next()
                      + " now timed out for "
                      + which
                      + "; only warm times are compared.")
          .ifPresent(caveats::add);
    }
    return caveats;
  }

  /** An engine that came back after a crash has its times, so no verdict shows the crash. */
  private static List<String> faults(ComparedRun side) {
    Manifest own = side.manifestOfEngines();
    List<String> names = own.engines().stream().map(Manifest.EngineEntry::engine).toList();
    List<Manifest.Fault> faults =
        own.faults().stream().filter(fault -> names.contains(fault.engine())).toList();
    return own.with(own.finished(), own.engines(), faults).faultSentences();
  }

  private static Optional<String> queries(SharedCases shared, Predicate<Match> chosen) {
    List<String> names = shared.matches().stream().filter(chosen).map(Match::name).toList();
    String some =
        names.stream()
            .limit(MOST_NAMES)
            .collect(joining(", ", " (", names.size() > MOST_NAMES ? ", …)" : ")"));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(Figures.of(names.size(), "query", "queries") + some);
  }

  /** The first release saved no texts, and the warning on its way of timing says as much. */
  private static boolean textsDiffer(
      ComparedRun base, ComparedRun next, EnginePair pair, Match match) {
    Optional<String> before = text(base, pair.base(), match.base());
    Optional<String> after = text(next, pair.next(), match.next());
    return before.isPresent() && after.isPresent() && !before.equals(after);
  }

  private static Optional<String> text(ComparedRun side, String engine, RunView.Case one) {
    return side.run()
        .results()
        .text(new Task(engine, one.graph(), one.query().key()))
        .map(SentText::text);
  }

  private static boolean timedOutCold(ComparedRun side, String engine, RunView.Case one) {
    return side.run().result(engine, one).stream()
        .filter(result -> result.status() == Status.OK)
        .flatMap(result -> result.samples().stream())
        .anyMatch(sample -> sample.status() == Status.TIMEOUT);
  }

  private static boolean hasColdTimes(ComparedRun side, String engine, RunView.Case one) {
    return side.run().warmMs(engine, one).isPresent() && !timedOutCold(side, engine, one);
  }
}
