package org.pathmark.adapter.api.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/**
 * Looks for the order of a canonical rule's walks that takes the least estimated work. It cuts
 * every path into its parts, and tries the pipelines in which each part goes on from the rows so
 * far. So it can begin in the middle of a path, or come at a hub from both sides.
 */
final class PipelineSearch {
  /** Estimates are rough, so a pipeline must promise to be this many times better. */
  private static final double MARGIN = 4;

  /** How many beginnings of one length are pursued. */
  private static final int BEAM = 24;

  /** Rules with more parts keep their plan, as the search grows with the cube of this. */
  private static final int MOST_PARTS = 32;

  private final List<Variable> head;
  private final List<Conjunct> parts = new ArrayList<>();
  private final Set<Term> cuts = new LinkedHashSet<>();
  private final Estimates estimates;

  /**
   * The beginning of a pipeline.
   *
   * @param done a bit for each part that it has walked
   */
  private record Pipeline(long done, Optional<Operator.Walk> rows, double work) {}

  private PipelineSearch(Rule rule, Estimates estimates) {
    this.estimates = estimates;
    head = rule.head();
    for (Conjunct conjunct : rule.body()) {
      List<PathExpression> path = PathRewrites.parts(conjunct.path());
      Term at = conjunct.source();
      for (int i = 0; i < path.size() - 1; i++) {
        Variable next = new Variable("X" + (2 * rule.body().size() + cuts.size()));
        cuts.add(next);
        parts.add(new Conjunct(at, path.get(i), next));
        at = next;
      }
      PathExpression last = path.isEmpty() ? conjunct.path() : path.get(path.size() - 1);
      parts.add(new Conjunct(at, last, conjunct.target()));
    }
  }

  /** The plan that was made without statistics, or a pipeline that is far better. */
  static RulePlan improved(Rule rule, RulePlan plan, LabelStatistics statistics) {
    LabelStatistics.Figures figures = statistics.figures();
    if (figures == null) {
      return plan;
    }
    Estimates estimates = new Estimates(figures);
    return new PipelineSearch(rule, estimates)
        .cheapest(estimates.avoidableWork(plan.rows()) / MARGIN)
        .map(rows -> new RulePlan(rows, rule.head()))
        .orElse(plan);
  }

  private Optional<Operator.Walk> cheapest(double limit) {
    if (parts.size() > MOST_PARTS) {
      return Optional.empty();
    }
    List<Pipeline> beam = List.of(new Pipeline(0, Optional.empty(), 0));
    for (int length = 0; length < parts.size(); length++) {
      Map<Long, Pipeline> longer = new LinkedHashMap<>();
      for (Pipeline pipeline : beam) {
        for (Pipeline next : continuations(pipeline)) {
          longer.merge(next.done(), next, (one, other) -> other.work() < one.work() ? other : one);
        }
      }
      beam =
          longer.values().stream()
              .filter(pipeline -> pipeline.work() < limit)
              .sorted(Comparator.comparingDouble(Pipeline::work))
              .limit(BEAM)
              .toList();
    }
    return beam.stream().findFirst().flatMap(Pipeline::rows).map(this::rejoined);
  }

  private List<Pipeline> continuations(Pipeline pipeline) {
    List<Pipeline> continuations = new ArrayList<>();
    List<Variable> bound = pipeline.rows().map(Operator::columns).orElse(List.of());
    for (int i = 0; i < parts.size(); i++) {
      long done = pipeline.done() | (1L << i);
      for (Conjunct part : List.of(parts.get(i), parts.get(i).reversed())) {
        if (done != pipeline.done() && (pipeline.done() == 0 || bound.contains(part.source()))) {
          Set<Term> terms = new LinkedHashSet<>(bound);
          terms.addAll(List.of(part.source(), part.target()));
          var walk =
              new Operator.Walk(pipeline.rows().map(rows -> rows), part, wanted(terms, done));
          continuations.add(new Pipeline(done, Optional.of(walk), estimates.work(walk)));
        }
      }
    }
    return continuations;
  }

  /** Those of the terms that are variables of the head or of a part that is still to come. */
  private List<Variable> wanted(Set<Term> terms, long done) {
    Set<Term> later = new LinkedHashSet<>(head);
    for (int i = 0; i < parts.size(); i++) {
      if ((done & (1L << i)) == 0) {
        later.addAll(List.of(parts.get(i).source(), parts.get(i).target()));
      }
    }
    return terms.stream()
        .filter(term -> term instanceof Variable && later.contains(term))
        .map(Variable.class::cast)
        .toList();
  }

  /**
   * Joins parts that follow one another into one walk again. A star stays on its own, as in every
   * plan, and so does a part that ends at a known node, so that a writer sees both of its ends.
   */
  private Operator.Walk rejoined(Operator.Walk walk) {
    if (walk.input().isEmpty()) {
      return walk;
    }
    Operator.Walk before = rejoined((Operator.Walk) walk.input().get());
    Conjunct first = before.conjunct();
    Conjunct second = walk.conjunct();
    boolean continues =
        cuts.contains(second.source())
            && first.target().equals(second.source())
            && second.target() instanceof Variable target
            && !before.columns().contains(target)
            && !first.path().isRecursive()
            && !second.path().isRecursive();
    if (!continues) {
      return new Operator.Walk(Optional.of(before), second, walk.columns());
    }
    PathExpression path = PathExpression.sequence(List.of(first.path(), second.path()));
    return new Operator.Walk(
        before.input(), new Conjunct(first.source(), path, second.target()), walk.columns());
  }
}
