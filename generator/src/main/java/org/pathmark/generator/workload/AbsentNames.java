package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.QueryParameters;
import org.pathmark.generator.query.Term;

/** Finds the names in queries that a graph lacks. They are no error, but more often a slip. */
public final class AbsentNames {
  /** The most names of one kind that get a sentence of their own. */
  private static final int LISTED = 5;

  private static final int LONGEST_NAME = 200;

  private AbsentNames() {}

  /**
   * Sentences that name the absent labels, and then the absent constants, each with the queries
   * that use it. There are at most six for each kind, however many names are absent. No edge is
   * read, so a name that the graph declares counts as present even where it has no edge.
   */
  public static List<String> warnings(List<WorkloadQuery> queries, Graph graph) {
    Set<String> known = new HashSet<>(graph.labels());
    var labels = absent(queries, c -> c.path().labels().stream(), known::contains);
    var constants =
        absent(
            queries,
            AbsentNames::constants,
            n -> graph.nodeId(n).isPresent() || QueryParameters.name(n).isPresent());
    List<String> warnings = new ArrayList<>();
    warnings.addAll(sentences(labels, "edge labelled", "label", queries));
    warnings.addAll(sentences(constants, "node named", "constant", queries));
    return warnings;
  }

  private static Stream<String> constants(Conjunct conjunct) {
    return Stream.of(conjunct.source(), conjunct.target())
        .flatMap(term -> term instanceof Term.Constant c ? Stream.of(c.node()) : Stream.empty());
  }

  /** Each absent name, with the numbers of the queries that use it. */
  private static Map<String, Set<Integer>> absent(
      List<WorkloadQuery> queries,
      Function<Conjunct, Stream<String>> names,
      Predicate<String> isPresent) {
    Map<String, Set<Integer>> users = new LinkedHashMap<>();
    for (int i = 0; i < queries.size(); i++) {
      int number = i;
      queries.get(number).query().rules().stream()
          .flatMap(rule -> rule.body().stream())
          .flatMap(names)
          .filter(isPresent.negate())
          .forEach(name -> users.computeIfAbsent(name, n -> new LinkedHashSet<>()).add(number));
    }
    return users;
  }

  private static List<String> sentences(
      Map<String, Set<Integer>> absent, String lacked, String kind, List<WorkloadQuery> queries) {
    List<String> sentences = new ArrayList<>();
    Set<Integer> unlisted = new LinkedHashSet<>();
    absent.forEach(
        (name, users) -> {
          if (sentences.size() < LISTED || absent.size() == LISTED + 1) {
            sentences.add(
                "the graph has no " + lacked + " " + shown(name) + ", " + usedBy(users, queries));
          } else {
            unlisted.addAll(users);
          }
        });
    if (!unlisted.isEmpty()) {
      int more = absent.size() - LISTED;
      sentences.add(
          "the graph lacks " + more + " more " + kind + "s, " + usedBy(unlisted, queries));
    }
    return sentences;
  }

  private static String usedBy(Set<Integer> users, List<WorkloadQuery> queries) {
    StringJoiner first = new StringJoiner(", ");
    for (int number : users.stream().sorted().limit(3).toList()) {
      String name = queries.get(number).name();
      first.add(name == null ? Integer.toString(number) : shown(name));
    }
    return (users.size() == 1 ? "used by query " : "used by queries ")
        + first
        + (users.size() > 3 ? " and " + (users.size() - 3) + " more" : "");
  }

  /** A name on one line, in quotation marks where its ends would not be seen otherwise. */
  private static String shown(String name) {
    String line = name.replaceAll("\\p{Cc}", " ");
    if (line.length() > LONGEST_NAME) {
      line = line.substring(0, LONGEST_NAME) + "...";
    }
    return line.isEmpty() || line.contains(" ") ? "'" + line + "'" : line;
  }
}
