package org.pathmark.adapter.cypher;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Step;

/** Writes the patterns of one rule, and names the nodes along them. */
final class Patterns {
  private final Names names;
  private int variables;

  Patterns(Names names) {
    this.names = names;
  }

  /** A new variable. A subquery may not shadow a name, so none is used twice. */
  String fresh(String stem) {
    return stem + ++variables;
  }

  /** A node where a search begins. Its label keeps the search inside our graph. */
  String labelled(String variable) {
    return variable + ":" + names.nodeLabel();
  }

  /**
   * The one relationship pattern, such as {@code -[:a|b]->}, that stands for all these paths, if
   * they are single steps and either all go one way or all go both ways.
   *
   * @param length what follows the types
   */
  Optional<String> relationship(List<LabelPath> paths, String length) {
    Set<String> forward = new LinkedHashSet<>();
    Set<String> backward = new LinkedHashSet<>();
    for (LabelPath path : paths) {
      if (path.steps().size() != 1) {
        return Optional.empty();
      }
      Step step = path.steps().get(0);
      (step.inverse() ? backward : forward).add(step.label());
    }
    if (!forward.isEmpty() && !backward.isEmpty() && !forward.equals(backward)) {
      return Optional.empty();
    }
    String types =
        (forward.isEmpty() ? backward : forward).stream().map(names::type).collect(joining("|"));
    return Optional.of(arrow(types + length, !backward.isEmpty(), !forward.isEmpty()));
  }

  /**
   * The clauses that follow a path of at least one step. Each step has a MATCH of its own, because
   * within one MATCH no relationship may be used twice.
   *
   * @param between given a node on the way, the clause to put after it, or nothing
   */
  List<String> walk(String from, LabelPath path, String to, UnaryOperator<String> between) {
    List<String> clauses = new ArrayList<>();
    String at = from;
    for (int i = 0; i < path.steps().size(); i++) {
      Step step = path.steps().get(i);
      boolean last = i == path.steps().size() - 1;
      String next = last ? to : fresh("n");
      String arrow = arrow(names.type(step.label()), step.inverse(), !step.inverse());
      clauses.add("MATCH (" + at + ")" + arrow + "(" + next + ")");
      String clause = last ? "" : between.apply(next);
      if (!clause.isEmpty()) {
        clauses.add(clause);
      }
      at = next;
    }
    return clauses;
  }

  /**
   * The list of nodes that a breadth-first search reaches from a list of distinct nodes. Cypher has
   * no loop that can be left, so two nested folds of {@code rounds} turns each stand in for one of
   * {@code rounds} squared, and idle once the frontier is empty.
   */
  String closure(String start, List<LabelPath> paths, String rounds) {
    List<String> branches = new ArrayList<>();
    for (LabelPath path : paths) {
      String from = fresh("n");
      List<String> clauses = walk(from, path, "node", at -> "WITH DISTINCT " + at);
      branches.add(
          "UNWIND s.frontier AS "
              + from
              + "\n        "
              + String.join("\n        ", clauses)
              + "\n        WITH DISTINCT node WHERE NOT node IN s.seen RETURN node");
    }
    return """
        reduce(o = {seen: %1$s, frontier: %1$s}, i IN range(1, %2$s) |
          CASE WHEN size(o.frontier) = 0 THEN o ELSE reduce(s = o, j IN range(1, %2$s) |
            CASE WHEN size(s.frontier) = 0 THEN s ELSE
              [found IN [COLLECT {
                %3$s
              }] | {seen: s.seen + found, frontier: found}][0]
            END) END).seen\
        """
        .formatted(start, rounds, String.join("\n        UNION\n        ", branches));
  }

  private static String arrow(String inside, boolean backward, boolean forward) {
    return (forward ? "-[:" : "<-[:") + inside + (backward ? "]-" : "]->");
  }
}
