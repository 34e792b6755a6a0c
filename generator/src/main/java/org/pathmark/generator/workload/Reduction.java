package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.PathExpression.Sequence;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term.Variable;

/**
 * A query with one of its parts taken out. If that leaves the answers as they were, the part is
 * idle.
 *
 * @param query what remains
 * @param ifUnchanged what is wrong with the whole query if this one has its answers
 */
record Reduction(Query query, Rejection ifUnchanged) {
  /** A star must give answers that so many turns do not. */
  static final int TOO_FEW_TURNS = 2;

  /**
   * Whether its answers are all among those of the whole query, or the other way round. That holds
   * for every part but a run of steps, without which a path may lead anywhere.
   */
  boolean isNested() {
    return ifUnchanged != Rejection.IDLE_DETOUR;
  }

  /** All reductions of a query, beginning with those that most often show an idle part. */
  static List<Reduction> allOf(Query query) {
    Map<Rejection, List<Query>> kinds = new LinkedHashMap<>();
    kinds.put(Rejection.SHALLOW_STAR, Rewrites.withOneStarLimited(query, TOO_FEW_TURNS));
    kinds.put(Rejection.IDLE_DISJUNCT, Rewrites.ofPaths(query, Reduction::withoutDisjunct));
    kinds.put(
        Rejection.IDLE_RULE, Rewrites.withoutOne(query.rules()).stream().map(Query::new).toList());
    kinds.put(Rejection.IDLE_CONJUNCT, Rewrites.ofRules(query, Reduction::withoutConjunct));
    kinds.put(
        Rejection.IDLE_DETOUR, Rewrites.ofPaths(withChainsJoined(query), Reduction::withoutSteps));
    List<Reduction> all = new ArrayList<>();
    kinds.forEach(
        (kind, queries) ->
            queries.stream().distinct().forEach(rest -> all.add(new Reduction(rest, kind))));
    return all;
  }

  /**
   * The same query, in which two conjuncts that meet at a variable used nowhere else are one. A
   * detour that begins in one conjunct and ends in the next then lies within one path.
   */
  static Query withChainsJoined(Query query) {
    return new Query(query.rules().stream().map(Reduction::withChainsJoined).toList());
  }

  private static Rule withChainsJoined(Rule rule) {
    List<Conjunct> body = new ArrayList<>(rule.body());
    for (Variable variable : rule.variables()) {
      List<Conjunct> meeting =
          body.stream()
              .filter(c -> c.source().equals(variable) || c.target().equals(variable))
              .toList();
      if (meeting.size() == 2
          && !rule.head().contains(variable)
          && meeting.stream().noneMatch(c -> c.source().equals(c.target()))) {
        Conjunct in =
            meeting.get(0).target().equals(variable) ? meeting.get(0) : meeting.get(0).reversed();
        Conjunct out =
            meeting.get(1).source().equals(variable) ? meeting.get(1) : meeting.get(1).reversed();
        body.removeAll(meeting);
        body.add(
            new Conjunct(
                in.source(),
                PathExpression.sequence(List.of(in.path(), out.path())),
                out.target()));
      }
    }
    return new Rule(rule.head(), body);
  }

  /**
   * A bounded repetition is a disjunction too: of its fewest turns, its most, and those between.
   */
  private static List<PathExpression> withoutDisjunct(PathExpression path) {
    if (path instanceof Repeat repeat && !repeat.isUnbounded() && repeat.min() < repeat.max()) {
      return List.of(
          new Repeat(repeat.body(), repeat.min() + 1, repeat.max()),
          new Repeat(repeat.body(), repeat.min(), repeat.max() - 1));
    }
    return path instanceof Alternative
        ? Rewrites.withoutOne(path.children()).stream().map(PathExpression::alternative).toList()
        : List.of();
  }

  private static List<Rule> withoutConjunct(Rule rule) {
    return Rewrites.withoutOne(rule.body()).stream()
        .filter(body -> new Rule(List.of(), body).variables().containsAll(rule.head()))
        .map(body -> new Rule(rule.head(), body))
        .toList();
  }

  /** The paths that lack one step, or any run of consecutive parts of a sequence. */
  static List<PathExpression> withoutSteps(PathExpression path) {
    if (path instanceof Step) {
      return List.of(PathExpression.empty());
    }
    List<PathExpression> shorter = new ArrayList<>();
    List<PathExpression> parts = path instanceof Sequence ? path.children() : List.of();
    for (int length = 1; length <= parts.size(); length++) {
      for (int from = 0; from + length <= parts.size(); from++) {
        shorter.add(PathExpression.sequence(Rewrites.without(parts, from, from + length)));
      }
    }
    return shorter;
  }
}
