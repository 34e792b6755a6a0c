package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathmark.adapter.api.plan.Automaton;
import org.pathmark.adapter.api.plan.Automaton.Transition;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;

/**
 * Writes a breadth-first search as a Cypher expression, for a star or a plus. For each state of its
 * automaton, the search keeps a list of the nodes seen and of the newest.
 */
final class StarSearch {
  /** What the results say of a query that needs this search. */
  static final String NOTE =
      "a repeated path that Cypher cannot say is written as a loop over lists";

  private final Patterns patterns;
  private boolean used;

  StarSearch(Patterns patterns) {
    this.patterns = patterns;
  }

  /** Whether a repetition is a star or a plus. */
  static boolean takes(Repeat repeat) {
    return repeat.isUnbounded() && repeat.min() <= 1;
  }

  boolean wasUsed() {
    return used;
  }

  /**
   * The list of the distinct nodes that the loop reaches.
   *
   * @param start an expression for a list of distinct nodes
   */
  String reached(String start, Repeat loop) {
    return search(start, loop, Optional.empty());
  }

  /** The condition that the loop reaches a node. The search ends as soon as it does. */
  String reaches(String start, Repeat loop, String goal) {
    return goal + " IN " + search(start, loop, Optional.of(goal));
  }

  private String search(String start, Repeat loop, Optional<String> goal) {
    used = true;
    // Without a star inside, one round can follow the whole body, and one state is enough. A plus
    // then differs from a star only in that its starts have not been seen.
    boolean nested = loop.body().isRecursive();
    Automaton automaton =
        nested
            ? Automaton.of(loop)
            : new Automaton(1, 0, List.of(new Transition(0, PathRewrites.parts(loop.body()), 0)));
    String seen = nested || loop.min() == 0 ? start : "[]";
    int states = automaton.states();
    IntFunction<String> first =
        q ->
            "seen%1$d: %2$s, new%1$d: %3$s"
                .formatted(q, q == 0 ? seen : "[]", q == 0 ? start : "[]");
    String newest =
        goal.map(
                node ->
                    "CASE WHEN %s IN found[%d] THEN [] ELSE found[%%1$d] END"
                        .formatted(node, automaton.accepting()))
            .orElse("found[%1$d]");
    String next = "seen%1$d: s.seen%1$d + found[%1$d], new%1$d: " + newest;
    // Cypher has no loop that can be left, so folds stand in, and idle once nothing is new. Each
    // inner fold is four times as long as the last, which allows 10^12 rounds and wastes few.
    return """
        reduce(o = {%s}, i IN range(1, 20) |
          CASE WHEN %s = 0 THEN o ELSE reduce(s = o, j IN range(1, toInteger(4 ^ i)) |
            CASE WHEN %s = 0 THEN s ELSE [found IN [[
        %s    ]] | {%s}][0] END) END).seen%d\
        """
        .formatted(
            each(states, ", ", first),
            each(states, " + ", q -> "size(o.new" + q + ")"),
            each(states, " + ", q -> "size(s.new" + q + ")"),
            each(states, ",\n", q -> found(automaton, q)).indent(6),
            each(states, ", ", next::formatted),
            automaton.accepting());
  }

  /** The list of the nodes that this round reaches in a state for the first time. */
  private String found(Automaton automaton, int state) {
    List<Transition> into =
        automaton.transitions().stream().filter(each -> each.to() == state).toList();
    String seen = "s.seen" + state;
    if (into.size() == 1 && !into.get(0).edges().isEmpty()) {
      // The last step can leave out what was seen, which spares a pass over its nodes.
      List<PathExpression> parts = into.get(0).edges();
      Optional<String> last = patterns.relationship(parts.get(parts.size() - 1));
      if (last.isPresent()) {
        String nodes = along("s.new" + into.get(0).from(), parts.subList(0, parts.size() - 1));
        return step(nodes, last.get(), Optional.of(seen));
      }
    }
    String reached =
        into.stream()
            .map(each -> along("s.new" + each.from(), each.edges()))
            .collect(joining("\n  + "));
    return "COLLECT { UNWIND\n  %s\n  AS node WITH node WHERE NOT node IN %s RETURN DISTINCT node }"
        .formatted(into.isEmpty() ? "[]" : reached, seen);
  }

  /** The list of the nodes to which these parts, none of them recursive, lead in turn. */
  private String along(String start, List<PathExpression> parts) {
    String nodes = start;
    for (PathExpression part : parts) {
      nodes = along(nodes, part);
    }
    return nodes;
  }

  private String along(String nodes, PathExpression path) {
    Optional<String> relationship = patterns.relationship(path);
    if (relationship.isPresent()) {
      return step(nodes, relationship.get(), Optional.empty());
    }
    if (path instanceof Repeat repeat) {
      return along(nodes, PathRewrites.unrolled(repeat));
    }
    if (!(path instanceof Alternative)) {
      return along(nodes, PathRewrites.parts(path));
    }
    // A comprehension over one element gives the list a name, so that it is computed once.
    String named = isName(nodes) ? nodes : patterns.fresh("nodes");
    String options =
        path.children().stream().map(option -> along(named, option)).collect(joining("\n  + "));
    return isName(nodes) ? options : "[%s IN [%s] |\n  %s][0]".formatted(named, nodes, options);
  }

  private static boolean isName(String expression) {
    return !expression.contains(" ");
  }

  /**
   * Each step is a subquery of its own. A WITH DISTINCT would take the lists around it as part of
   * its key, and Neo4j would charge every row for their memory.
   */
  private String step(String nodes, String relationship, Optional<String> except) {
    String from = patterns.fresh("n");
    String to = patterns.fresh("n");
    return "COLLECT { UNWIND %1$s%2$s AS %3$s MATCH (%3$s)%4$s(%5$s)%6$s RETURN DISTINCT %5$s }"
        .formatted(
            nodes,
            isName(nodes) ? "" : "\n   ",
            from,
            relationship,
            to,
            except.map(seen -> " WHERE NOT " + to + " IN " + seen).orElse(""));
  }

  private static String each(int states, String separator, IntFunction<String> text) {
    return IntStream.range(0, states).mapToObj(text).collect(joining(separator));
  }
}
