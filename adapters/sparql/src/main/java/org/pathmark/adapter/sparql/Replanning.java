package org.pathmark.adapter.sparql;

import java.util.function.UnaryOperator;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pathmark.adapter.api.plan.Operator;
import org.pathmark.adapter.api.plan.Operator.Join;
import org.pathmark.adapter.api.plan.Operator.Projection;
import org.pathmark.adapter.api.plan.Operator.Walk;
import org.pathmark.adapter.api.plan.PathRewrites;
import org.pathmark.adapter.api.plan.RulePlan;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term.Variable;

/** The changes to a plan that the {@linkplain Idiom idioms} need. Each keeps the plan's rows. */
final class Replanning {
  private Replanning() {}

  /** The plan as a rule whose conjuncts stand in the order, and direction, of its walks. */
  static Rule flattened(RulePlan plan) {
    Set<Conjunct> body = new LinkedHashSet<>();
    collect(plan.rows(), body);
    return new Rule(plan.head(), List.copyOf(body));
  }

  private static void collect(Operator operator, Set<Conjunct> body) {
    if (operator instanceof Walk walk) {
      walk.input().ifPresent(input -> collect(input, body));
      body.add(walk.conjunct());
    } else if (operator instanceof Join join) {
      collect(join.left(), body);
      collect(join.right(), body);
    } else {
      collect(((Projection) operator).input(), body);
    }
  }

  /**
   * The walk as one with those before it that only lead up to its source, so that it starts at a
   * variable that is still needed, or without rows.
   */
  static Walk lengthened(Walk walk) {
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
  static boolean closes(Walk walk) {
    return walk.conjunct().target() instanceof Constant
        || walk.conjunct().target().equals(walk.conjunct().source())
        || binds(walk).contains(walk.conjunct().target());
  }

  /** The variables that the rows before a walk bind. */
  static List<Variable> binds(Walk walk) {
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
