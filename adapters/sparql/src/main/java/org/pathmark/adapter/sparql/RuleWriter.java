package org.pathmark.adapter.sparql;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Alternative;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Rule;

/**
 * Writes the rules of one query as patterns that have one solution for each head tuple.
 *
 * <p>A sequence path lists every path and not every pair, so the planned style gives each step a
 * triple pattern. An alternative is a {@code UNION} whose branches each repeat the pattern so far,
 * or a property path where that would be long. The second side of a join is a subquery with {@code
 * OFFSET 0}, or Jena would compute it again for each solution of the first. A {@code UNION} with
 * nothing avoids a crash of Jena 5.6 there: github.com/apache/jena/issues/3516.
 */
final class RuleWriter {
  /**
   * The most lines that copies of the rows so far may add up to. SPARQL cannot name a result, so an
   * option can drop duplicates between its steps only if it has its own copy of what went before.
   */
  private static final int COPIED_LINES = 120;

  private final SparqlDialect dialect;
  private final Terms terms;
  private final Set<String> obstacles = new LinkedHashSet<>();
  private boolean usesExists;

  /** A pattern, and the variables that it binds. No two of its solutions agree on all of them. */
  private record Rows(Group pattern, Set<String> bound) {
    Rows copy() {
      return new Rows(new Group().add(pattern), new LinkedHashSet<>(bound));
    }
  }

  RuleWriter(SparqlDialect dialect, Terms terms) {
    this.dialect = dialect;
    this.terms = terms;
  }

  /** Makes it write the idiom {@link Idiom#EXISTS} from now on. */
  RuleWriter withExists() {
    usesExists = true;
    return this;
  }

  /** Why the server cannot run what has been written, if it cannot. */
  Optional<String> obstacle() {
    return obstacles.stream().findFirst();
  }

  /** One flat pattern in the order in which the rule was written. */
  Group direct(Rule rule) {
    Group pattern = new Group();
    Set<String> bound = new LinkedHashSet<>();
    for (Conjunct written : rule.body()) {
      PathExpression path = PathRewrites.simplified(written.path());
      inTurn(new Rows(pattern, bound), written, dialect.directParts(path));
    }
    return project(pattern, terms.of(rule.head()));
  }

  /** Nested subqueries, one for each step after which duplicates may be left. */
  Group planned(Operator operator) {
    List<String> columns = terms.of(operator.columns());
    Optional<Replanning.Filter> filter =
        usesExists ? Replanning.asFilter(operator) : Optional.empty();
    if (filter.isPresent()) {
      return filtered(filter.get(), columns);
    }
    if (operator instanceof Operator.Projection projection) {
      return project(planned(projection.input()), columns);
    }
    if (operator instanceof Operator.Join join) {
      Group both =
          dialect.join(
              planned(join.left()), terms.of(join.left().columns()),
              planned(join.right()), terms.of(join.right().columns()));
      boolean keepsAll =
          join.columns().containsAll(join.left().columns())
              && join.columns().containsAll(join.right().columns());
      return keepsAll ? both : project(both, columns);
    }
    Operator.Walk walk = (Operator.Walk) operator;
    Conjunct conjunct = walk.conjunct();
    Rows start =
        new Rows(
            walk.input().map(this::planned).orElseGet(Group::new),
            new LinkedHashSet<>(terms.of(walk.input().map(Operator::columns).orElse(List.of()))));
    String from = terms.of(conjunct.source());
    String to = terms.of(conjunct.target());
    return follow(start, from, conjunct.path(), to, terms.of(walk.carried()), columns).pattern();
  }

  /** One flat pattern in the planner's order. */
  Group flat(RulePlan plan) {
    return project(
        stepByStep(Replanning.pipeline(plan.rows(), List.of()), List.of()), terms.of(plan.head()));
  }

  private Group filtered(Replanning.Filter filter, List<String> columns) {
    Group rows = planned(filter.rows());
    List<String> bound = terms.of(filter.rows().columns());
    rows.add(stepByStep(filter.test(), bound).within("FILTER EXISTS "));
    // Without braces of its own, the filter would wait for the patterns that follow.
    return columns.containsAll(bound) ? rows.within("") : project(rows, columns);
  }

  /** In a sequence path, Jena would start from a constant at its end, and do so for every row. */
  private Group stepByStep(List<Conjunct> conjuncts, List<String> bound) {
    Rows rows = new Rows(new Group(), new LinkedHashSet<>(bound));
    for (Conjunct conjunct : conjuncts) {
      List<PathExpression> parts = PathRewrites.parts(conjunct.path());
      inTurn(rows, conjunct, parts.isEmpty() ? List.of(conjunct.path()) : parts);
    }
    return rows.pattern();
  }

  /** Adds a pattern for each part of a conjunct's path. */
  private void inTurn(Rows rows, Conjunct conjunct, List<PathExpression> parts) {
    String at = terms.of(conjunct.source());
    for (int i = 0; i < parts.size(); i++) {
      String next = i == parts.size() - 1 ? terms.of(conjunct.target()) : terms.fresh("n");
      add(rows, at, parts.get(i), next);
      at = next;
    }
  }

  /** The rows after a path, cut down to these columns. It may change the rows that it is given. */
  private Rows follow(
      Rows start,
      String from,
      PathExpression path,
      String to,
      List<String> carried,
      List<String> columns) {
    if (path instanceof Repeat repeat && !dialect.takes(repeat)) {
      return follow(start, from, PathRewrites.unrolled(repeat), to, carried, columns);
    }
    List<PathExpression> parts = PathRewrites.parts(path);
    if (parts.size() > 1) {
      Rows rows = start;
      String at = from;
      for (PathExpression part : parts.subList(0, parts.size() - 1)) {
        String next = terms.fresh("n");
        rows =
            follow(
                rows,
                at,
                part,
                next,
                carried,
                Stream.concat(carried.stream(), Stream.of(next)).toList());
        at = next;
      }
      return follow(rows, at, parts.get(parts.size() - 1), to, carried, columns);
    }
    if (path instanceof Alternative alternative && getsCopies(alternative, start)) {
      Group union = new Group();
      for (PathExpression option : alternative.options()) {
        union.or(follow(start.copy(), from, option, to, carried, columns).pattern());
      }
      return new Rows(project(union, columns), new LinkedHashSet<>(columns));
    }
    add(start, from, path, to);
    boolean distinct =
        columns.containsAll(start.bound()) && !columns.isEmpty() && dialect.matchesOnce(path);
    return distinct
        ? start
        : new Rows(project(start.pattern(), columns), new LinkedHashSet<>(columns));
  }

  private Group project(Group rows, List<String> columns) {
    return dialect.project(rows, columns, terms);
  }

  private boolean getsCopies(Alternative alternative, Rows start) {
    return dialect.copiesRowsInto(alternative)
        && !PathRewrites.isOneEdge(alternative)
        && start.pattern().lineCount() * alternative.options().size() <= COPIED_LINES;
  }

  private void add(Rows rows, String from, PathExpression written, String to) {
    PathExpression path = dialect.spelled(written);
    Optional<String> obstacle = dialect.obstacle(path);
    obstacle.ifPresentOrElse(
        obstacles::add, () -> dialect.follow(rows.pattern(), rows.bound(), from, path, to, terms));
    Stream.of(from, to).filter(Terms::isVariable).forEach(rows.bound()::add);
  }
}
