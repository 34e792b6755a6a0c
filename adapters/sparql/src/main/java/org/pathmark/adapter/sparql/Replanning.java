package org.pathmark.adapter.sparql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.Operator.Join;
import org.pathmark.adapter.api.plan.Operator.Projection;
import org.pathmark.adapter.api.plan.Operator.Walk;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.Term.Variable;

/** The changes to a plan that the {@linkplain Idiom idioms} need. Each keeps the plan's rows. */
final class Replanning {
  private Replanning() {}

  /**
   * The conjuncts of an operator, ordered and turned so that each starts where those before it have
   * arrived. Where that leaves a choice, they keep the plan's order.
   *
   * @param known the variables that are bound before the first
   */
  static List<Conjunct> pipeline(Operator operator, List<Variable> known) {
    List<Conjunct> waiting = conjuncts(operator);
    Set<Term> bound = new HashSet<>(known);
    List<Conjunct> ordered = new ArrayList<>();
    while (!waiting.isEmpty()) {
      Conjunct next =
          waiting.stream()
              .filter(each -> bound.contains(each.source()) || bound.contains(each.target()))
              .findFirst()
              .orElse(waiting.get(0));
      waiting.remove(next);
      boolean turns = bound.contains(next.target()) && !bound.contains(next.source());
      ordered.add(turns ? next.reversed() : next);
      Stream.of(next.source(), next.target())
          .filter(Variable.class::isInstance)
          .forEach(bound::add);
    }
    return ordered;
  }

  /** A projection adds none, since the plan also uses its input whole. */
  private static List<Conjunct> conjuncts(Operator operator) {
    List<Conjunct> all = new ArrayList<>();
    if (operator instanceof Walk walk) {
      walk.input().ifPresent(input -> all.addAll(conjuncts(input)));
      all.add(walk.conjunct());
    } else if (operator instanceof Join join) {
      // Between two constants this starts at the right one, and asFilter starts at the left.
      boolean rightFirst = isAnchored(join.right());
      all.addAll(conjuncts(rightFirst ? join.right() : join.left()));
      all.addAll(conjuncts(rightFirst ? join.left() : join.right()));
    }
    return all;
  }

  private static boolean isAnchored(Operator operator) {
    if (operator instanceof Walk walk) {
      return walk.input()
          .map(Replanning::isAnchored)
          .orElse(walk.conjunct().source() instanceof Constant);
    }
    return operator instanceof Join join && (isAnchored(join.left()) || isAnchored(join.right()));
  }

  /** The rows of an operator for which some conjuncts have a match. */
  record Filter(Operator rows, List<Conjunct> test) {}

  /** The operator as a filter, if a part of it adds no column and is more than one look-up. */
  static Optional<Filter> asFilter(Operator operator) {
    if (operator.columns().isEmpty()) {
      return Optional.empty();
    }
    if (operator instanceof Walk last) {
      Walk walk = lengthened(last);
      boolean lookUp = closes(walk) && PathRewrites.isOneEdge(walk.conjunct().path());
      return walk.input()
          .filter(rows -> rows.columns().containsAll(walk.columns()) && !lookUp)
          .map(rows -> new Filter(rows, List.of(walk.conjunct())));
    }
    if (operator instanceof Join join) {
      boolean leftFirst = isAnchored(join.left()) || !isAnchored(join.right());
      Operator one = leftFirst ? join.left() : join.right();
      Operator other = leftFirst ? join.right() : join.left();
      return tested(one, other).or(() -> tested(other, one));
    }
    return Optional.empty();
  }

  private static Optional<Filter> tested(Operator rows, Operator test) {
    return !test.columns().isEmpty() && rows.columns().containsAll(test.columns())
        ? Optional.of(new Filter(rows, pipeline(test, rows.columns())))
        : Optional.empty();
  }

  /**
   * The walk as one with those before it that only lead up to its source, so that it starts at a
   * variable that is still needed, or without rows.
   */
  private static Walk lengthened(Walk walk) {
    Conjunct last = walk.conjunct();
    if (walk.input().orElse(null) instanceof Walk before
        && before.conjunct().target().equals(last.source())
        && !closes(before)
        && !walk.columns().contains(last.source())
        && !last.source().equals(last.target())) {
      Conjunct first = before.conjunct();
      PathExpression path = PathExpression.sequence(List.of(first.path(), last.path()));
      return lengthened(
          new Walk(
              before.input(), new Conjunct(first.source(), path, last.target()), walk.columns()));
    }
    return walk;
  }

  /** Whether the walk's target is known before it starts. */
  private static boolean closes(Walk walk) {
    return walk.conjunct().target() instanceof Constant
        || walk.conjunct().target().equals(walk.conjunct().source())
        || binds(walk).contains(walk.conjunct().target());
  }

  /** The variables that the rows before a walk bind. */
  private static List<Variable> binds(Walk walk) {
    return walk.input().map(Operator::columns).orElse(List.of());
  }

  /** Turns each walk round that has both of its ends known, unless it only looks an edge up. */
  static Operator fromOtherEnds(Operator operator) {
    if (!(operator instanceof Walk last) || !closes(last)) {
      return withInputs(operator, Replanning::fromOtherEnds);
    }
    Walk walk = lengthened(last);
    Conjunct turned = walk.conjunct().reversed();
    if (PathRewrites.isOneEdge(turned.path())) {
      return withInputs(last, Replanning::fromOtherEnds);
    }
    Optional<Operator> input = walk.input().map(Replanning::fromOtherEnds);
    if (input.isPresent() && turned.source() instanceof Constant) {
      // The rows would each follow the same path from the constant.
      Walk once = new Walk(Optional.empty(), turned, List.of((Variable) turned.target()));
      return new Join(input.get(), once, walk.columns());
    }
    boolean known = turned.source() instanceof Constant || binds(walk).contains(turned.source());
    return new Walk(input, known ? turned : walk.conjunct(), walk.columns());
  }

  /**
   * Writes {@code (a.b)+} as {@code a.(b.a)*.b}. Jena remembers only the nodes between two turns of
   * a repetition, and lists the edges of a node within a turn again whenever it comes by.
   */
  static Operator rotated(Operator operator) {
    Operator rotated = withInputs(operator, Replanning::rotated);
    if (!(rotated instanceof Walk walk
        && walk.conjunct().path() instanceof Repeat repeat
        && repeat.isUnbounded()
        && repeat.min() <= 1)) {
      return rotated;
    }
    List<PathExpression> parts = PathRewrites.parts(repeat.body());
    for (int cut = 1; cut < parts.size(); cut++) {
      // Where two edges point at one node, or away from it, that node may be a hub.
      if (parts.get(cut - 1) instanceof Step in
          && parts.get(cut) instanceof Step out
          && in.inverse() != out.inverse()) {
        PathExpression a = PathExpression.sequence(parts.subList(0, cut));
        PathExpression b = PathExpression.sequence(parts.subList(cut, parts.size()));
        PathExpression turns = PathExpression.star(PathExpression.sequence(List.of(b, a)));
        PathExpression plus = PathExpression.sequence(List.of(a, turns, b));
        PathExpression path = repeat.min() == 0 ? new Repeat(plus, 0, 1) : plus;
        Conjunct conjunct = new Conjunct(walk.conjunct().source(), path, walk.conjunct().target());
        return new Walk(walk.input(), conjunct, walk.columns());
      }
    }
    return walk;
  }

  private static Operator withInputs(Operator operator, UnaryOperator<Operator> change) {
    if (operator instanceof Walk walk) {
      return new Walk(walk.input().map(change), walk.conjunct(), walk.columns());
    }
    if (operator instanceof Join join) {
      return new Join(change.apply(join.left()), change.apply(join.right()), join.columns());
    }
    return new Projection(change.apply(((Projection) operator).input()), operator.columns());
  }
}
