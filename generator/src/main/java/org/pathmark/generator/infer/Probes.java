package org.pathmark.generator.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Variable;

/** Makes the queries that are counted on both graphs to fit a twin. */
final class Probes {
  private static final int MOST_LABELS = 12;
  private static final int MOST_CYCLES_WITHIN = 2;
  private static final int MOST_CYCLES_ACROSS = 3;
  private static final Variable FROM = new Variable("x");
  private static final Variable TO = new Variable("y");

  private Probes() {}

  /**
   * The queries that measure each trait of the largest labels.
   *
   * @param mixed steps whose paths are measured together too
   */
  static Map<Trait, List<Query>> ofTraits(List<GivenLabel> all, List<Step> mixed, int nodes) {
    List<GivenLabel> labels =
        all.stream()
            .filter(GivenLabel::hasOwnEdges)
            .sorted(Comparator.comparingInt(label -> -label.edges().size()))
            .limit(MOST_LABELS)
            .toList();
    List<Query> reach = new ArrayList<>();
    List<Query> clustering = new ArrayList<>();
    List<Query> overlap = new ArrayList<>();
    PathSamples samples = new PathSamples(labels, nodes);
    Random random = new Random(1);
    for (int label = 0; label < labels.size(); label++) {
      Step step = new Step(labels.get(label).name(), false);
      reach.add(closure(step));
      reach.add(pairs(PathExpression.sequence(List.of(step.reversed(), step))));
      // Walks keep a twin from gaining the other traits at the cost of ordinary paths.
      reach.add(pairs(PathExpression.sequence(samples.walk(label, 2, random))));
      reach.add(pairs(PathExpression.sequence(samples.walk(label, 3, random))));
      Step next = samples.walk(label, 2, random).get(1);
      if (!next.label().equals(step.label())) {
        reach.add(closure(PathExpression.alternative(List.of(step, next))));
      }
      List<PathExpression> paths =
          samples.beside(label).stream().map(PathExpression::sequence).toList();
      paths.stream()
          .filter(path -> path.labels().stream().allMatch(step.label()::equals))
          .limit(MOST_CYCLES_WITHIN)
          .forEach(path -> clustering.add(pairs(step, path)));
      paths.stream()
          .filter(path -> !path.labels().stream().allMatch(step.label()::equals))
          .limit(MOST_CYCLES_ACROSS)
          .forEach(path -> overlap.add(pairs(step, path)));
    }
    for (int end = 2; end <= mixed.size(); end++) {
      reach.add(closure(PathExpression.alternative(mixed.subList(0, end))));
    }
    return new EnumMap<>(
        Map.of(
            Trait.REACH,
            reach.stream().distinct().toList(),
            Trait.CLUSTERING,
            clustering,
            Trait.OVERLAP,
            overlap));
  }

  /** The pairs of nodes that one or more repetitions of a path connect. */
  static Query closure(PathExpression path) {
    return pairs(new PathExpression.Repeat(path, 1, PathExpression.Repeat.UNBOUNDED));
  }

  /** The pairs of nodes that all the paths connect. */
  private static Query pairs(PathExpression... paths) {
    List<Conjunct> body = Stream.of(paths).map(path -> new Conjunct(FROM, path, TO)).toList();
    return new Query(List.of(new Rule(List.of(FROM, TO), body)));
  }

  /**
   * A user's query for every start at once. The twin has none of the nodes that it names, so each
   * becomes a head variable. The variables are numbered, so no name but a label's is left.
   */
  static Query forEveryStart(Query query) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : query.rules()) {
      Map<Term, Variable> names = new HashMap<>();
      List<Variable> head = new ArrayList<>();
      UnaryOperator<Term> rename =
          term -> names.computeIfAbsent(term, unused -> new Variable("x" + names.size()));
      List<Conjunct> body =
          rule.body().stream()
              .map(
                  each ->
                      new Conjunct(
                          rename.apply(each.source()), each.path(), rename.apply(each.target())))
              .toList();
      Stream<Term> constants =
          rule.body().stream()
              .flatMap(each -> Stream.of(each.source(), each.target()))
              .filter(Term.Constant.class::isInstance)
              .distinct();
      Stream.concat(constants, rule.head().stream())
          .forEach(term -> head.add((Variable) rename.apply(term)));
      rules.add(new Rule(head, body));
    }
    // Rules that name different numbers of nodes keep the head that they had.
    int arity = query.arity();
    if (rules.stream().map(rule -> rule.head().size()).distinct().count() > 1) {
      rules.replaceAll(
          rule ->
              new Rule(
                  rule.head().subList(rule.head().size() - arity, rule.head().size()),
                  rule.body()));
    }
    return new Query(rules);
  }
}
