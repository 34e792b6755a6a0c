package org.pathmark.adapter.cypher;

import java.util.List;
import java.util.Optional;
import org.pathmark.adapter.api.plan.Automaton;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/** Chooses how a plan follows a star or a plus: by one of Neo4j's searches, or by ours. */
final class PlannedStars {
  private final Patterns patterns;
  private final StarSearch search;
  private final Idiom idiom;

  PlannedStars(Patterns patterns, StarSearch search, Idiom idiom) {
    this.patterns = patterns;
    this.search = search;
    this.idiom = idiom;
  }

  /**
   * Whether a repetition is followed as it is. A plus is better unrolled where its first turn finds
   * the starts, or leaves a star that Neo4j can search itself.
   */
  boolean takes(Repeat repeat, boolean hasStart) {
    return Automaton.isLoop(repeat)
        || (StarSearch.takes(repeat)
            && (hasPattern(repeat) || (hasStart && !hasPattern(Patterns.starOf(repeat)))));
  }

  /**
   * Adds the clauses that bind {@code to} once for each row and node reached, or that check it if
   * it is bound. Of the other variables, only the carried ones need stay.
   */
  void follow(Clauses rows, String from, Repeat repeat, String to, List<String> carried) {
    boolean alone = carried.contains(from) || patterns.isLookedUp(from);
    boolean ours = !hasPattern(repeat) || (idiom == Idiom.SHARED_SEARCH && !alone);
    if (!ours && !rows.binds(to)) {
      // DISTINCT straight after the pattern lets Neo4j search breadth first, not list the trails.
      String path = patterns.repeated(repeat).or(() -> patterns.turning(repeat)).orElseThrow();
      rows.add(
          "CALL (%1$s) { MATCH (%1$s)%2$s(%3$s) RETURN DISTINCT %3$s }".formatted(from, path, to),
          to);
      return;
    }
    Optional<String> joined = ours ? Optional.empty() : patterns.joins(from, repeat, to);
    if (joined.isPresent()) {
      rows.add("WITH * WHERE " + joined.get());
      return;
    }
    // MATCH ANY would be exact for some of these, but Neo4j traces every shortest path to each
    // node, which takes exponential time around hubs: github.com/neo4j/neo4j/issues/13968.
    String starts = alone ? "[" + from + "]" : rows.gather(from, patterns.fresh("nodes"), carried);
    if (rows.binds(to)) {
      String reaches = search.reaches(starts, repeat, to);
      Optional<String> shortcut = alone ? shortcut(from, repeat, to) : Optional.empty();
      rows.add(
          "WITH * WHERE "
              + shortcut
                  .map(found -> "CASE WHEN " + found + " THEN true ELSE\n" + reaches + " END")
                  .orElse(reaches));
    } else {
      rows.add("UNWIND " + search.reached(starts, repeat) + " AS " + to, to);
    }
    if (!alone) {
      rows.keep(carried, to);
    }
  }

  private boolean hasPattern(Repeat repeat) {
    return patterns.repeated(repeat).isPresent()
        || (idiom == Idiom.QUANTIFIED && Patterns.isTurning(repeat));
  }

  /**
   * A condition that is enough for a match, and that Neo4j checks from both ends at once: whatever
   * {@code a+} joins, {@code (a.b?)+} joins too.
   */
  private Optional<String> shortcut(String from, Repeat repeat, String to) {
    List<Step> steps = singleSteps(repeat.body());
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    List<PathExpression> oneWay =
        List.copyOf(
            steps.stream().filter(step -> step.inverse() == steps.get(0).inverse()).toList());
    PathExpression body = PathExpression.alternative(oneWay);
    return patterns.joins(from, new Repeat(body, repeat.min(), repeat.max()), to);
  }

  /** Steps each of which is a whole match of the path. */
  private static List<Step> singleSteps(PathExpression path) {
    if (path instanceof Step step) {
      return List.of(step);
    }
    if (path instanceof Repeat repeat) {
      return repeat.min() <= 1 ? singleSteps(repeat.body()) : List.of();
    }
    List<PathExpression> needed =
        path instanceof Alternative
            ? path.children()
            : path.children().stream().filter(part -> !part.matchesEmptyPath()).toList();
    return path instanceof Alternative || needed.size() == 1
        ? needed.stream().flatMap(each -> singleSteps(each).stream()).toList()
        : List.of();
  }
}
