package org.pathmark.harness.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.report.RunView;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest;

/**
 * The queries that two runs ran on the same graphs.
 *
 * @param matches each such case, as either run names it, in the base's order
 * @param dropped how many cases of the base the new run lacks
 * @param leftOut a sentence for each graph on which something has no partner
 */
record SharedCases(List<Match> matches, int dropped, List<String> leftOut) {
  private static final int MOST_NAMES = 5;

  /** A case of both runs, under the name of its own that either gives it, the new one first. */
  record Match(RunView.Case base, RunView.Case next, String name) {}

  /**
   * Finds them.
   *
   * @throws InputException if there are none
   */
  static SharedCases of(ComparedRun base, ComparedRun next) {
    Map<CaseIdentity, RunView.Case> onlyNext = CaseIdentity.index(next.run());
    List<RunView.Case> onlyBase = new ArrayList<>();
    List<Match> matches = new ArrayList<>();
    CaseIdentity.index(base.run())
        .forEach(
            (identity, one) -> {
              RunView.Case partner = onlyNext.remove(identity);
              if (partner == null) {
                onlyBase.add(one);
              } else {
                String name =
                    partner.query().name() != null
                        ? next.names().withSize(partner)
                        : base.names().withSize(one);
                matches.add(new Match(one, partner, name));
              }
            });
    List<String> leftOut =
        Stream.concat(
                explain(onlyBase, base, next), explain(List.copyOf(onlyNext.values()), next, base))
            .distinct()
            .toList();
    if (matches.isEmpty()) {
      throw new InputException(
          "the runs had different inputs, and share no query on any graph"
              + leftOut.stream().limit(2).map(reason -> "; " + reason).collect(joining()));
    }
    return new SharedCases(matches, onlyBase.size(), leftOut);
  }

  /** Whether the runs have this graph in common, and ran just the same queries on it. */
  boolean allOf(GraphKey graph, ComparedRun base, ComparedRun next) {
    long shared = matches.stream().filter(match -> match.base().graph().equals(graph)).count();
    return Stream.of(base, next)
        .allMatch(
            side ->
                shared == side.run().cases().stream().filter(c -> c.graph().equals(graph)).count());
  }

  private static Stream<String> explain(
      List<RunView.Case> alone, ComparedRun own, ComparedRun other) {
    return alone.stream()
        .collect(groupingBy(RunView.Case::graph, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(graph -> explain(graph.getKey(), graph.getValue(), own, other));
  }

  private static String explain(
      GraphKey key, List<RunView.Case> alone, ComparedRun own, ComparedRun other) {
    String graph =
        "the graph " + key.scenario() + " " + Figures.size(key.nodes()) + " of seed " + key.seed();
    String queries = Figures.of(alone.size(), "query", "queries");
    Optional<String> theirs = hash(other, key);
    if (theirs.isEmpty()) {
      return graph + ", with " + queries + ", is only in " + own.name();
    }
    if (!theirs.equals(hash(own, key))) {
      return graph + " has other contents in the two runs";
    }
    String names =
        alone.stream()
            .limit(MOST_NAMES)
            .map(one -> own.names().of(one))
            .collect(joining(", ", " (", alone.size() > MOST_NAMES ? ", …)" : ")"));
    return "on " + graph + ", only " + own.name() + " has " + queries + names;
  }

  private static Optional<String> hash(ComparedRun run, GraphKey key) {
    return run.manifest().graphs().stream()
        .filter(graph -> graph.key().equals(key))
        .map(Manifest.GraphEntry::hash)
        .findFirst();
  }
}
