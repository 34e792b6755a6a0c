package org.pathmark.harness.history;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.pathmark.harness.compare.CaseIdentity;

/**
 * The names by which trackers follow queries. A name never passes from one query to another: a
 * query keeps the one that it first got, even after others were put before it.
 */
final class ExportNames {
  /** Up to this edition of the timing, Pathmark exported each query under its present place. */
  private static final int LAST_BY_PRESENT_PLACE = 2;

  /** The graph's edges do not count, so a series goes on when a user's graph gains some. */
  private record Query(Subject workload, String digest) {
    static Query of(CaseIdentity identity, RunTimes.Outcome outcome) {
      return new Query(outcome.subject().wholeWorkload().of(""), identity.digest());
    }
  }

  private final Map<Query, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** Takes the finished runs, in order. */
  ExportNames(List<RunTimes> runs, History.Names kind) {
    boolean byPlace = kind == History.Names.PLACE;
    // A tracker that an earlier version fed knows each query by its place in that version's last
    // run.
    int first =
        byPlace
            ? IntStream.range(0, runs.size())
                .filter(i -> runs.get(i).manifest().timing() <= LAST_BY_PRESENT_PLACE)
                .max()
                .orElse(0)
            : runs.size() - 1;
    for (RunTimes run : runs.subList(first, runs.size())) {
      run.engines()
          .values()
          .forEach(
              outcomes ->
                  outcomes.forEach(
                      (identity, outcome) ->
                          names.computeIfAbsent(
                              Query.of(identity, outcome),
                              query -> newName(query, outcome, byPlace))));
    }
  }

  /** The name, without the engine, of a query of the last run. */
  String of(CaseIdentity identity, RunTimes.Outcome outcome) {
    return Objects.requireNonNull(names.get(Query.of(identity, outcome)));
  }

  private String newName(Query query, RunTimes.Outcome outcome, boolean byPlace) {
    String place = outcome.subject().title(true);
    if (byPlace && taken.add(place)) {
      return place;
    }
    String own = outcome.name();
    if (own != null) {
      String name = outcome.subject().title(own, true);
      if (taken.add(name)) {
        return name;
      }
    }
    return outcome.subject().title("#" + query.digest(), true);
  }
}
