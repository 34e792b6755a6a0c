package org.pathmark.adapter.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;
import org.pathmark.generator.reference.Evaluator;

/** Shows that the random sample holds each form, in queries that have answers to get wrong. */
class ContractQueriesTest {
  private static final Evaluator EVALUATOR = Evaluator.of(new ContractGraph());
  private static final List<Query> ANSWERED =
      ContractQueries.random().stream()
          .filter(query -> !EVALUATOR.count(query).orElseThrow().equals(BigInteger.ZERO))
          .toList();

  @SuppressWarnings("ImmutableEnumChecker") // The predicates have no state.
  enum Form {
    ARITY_0(query -> query.arity() == 0),
    ARITY_1(query -> query.arity() == 1),
    ARITY_2(query -> query.arity() == 2),
    ARITY_3(query -> query.arity() == 3),
    UNION(query -> query.rules().size() > 1),
    REPEATED_HEAD_VARIABLE(rule(r -> Set.copyOf(r.head()).size() < r.head().size())),
    CHAIN(rule(r -> isTree(r) && r.body().size() > 2 && degree(r) == 2)),
    STAR_SHAPE(rule(r -> isTree(r) && r.body().size() > 2 && degree(r) == r.body().size())),
    STAR_CHAIN(rule(r -> isTree(r) && degree(r) > 2 && degree(r) < r.body().size())),
    CYCLIC(rule(r -> r.body().size() > 2 && r.body().size() + parts(r) > terms(r).size())),
    DISCONNECTED(rule(r -> parts(r) > 1)),
    LOOP(conjunct(c -> c.source().equals(c.target()))),
    CONSTANT_SOURCE(conjunct(c -> c.source() instanceof Constant)),
    CONSTANT_TARGET(conjunct(c -> c.target() instanceof Constant)),
    STAR_FROM_CONSTANT(conjunct(c -> c.expression().star() && c.source() instanceof Constant)),
    DISJUNCTION(conjunct(c -> !c.expression().star() && c.expression().disjuncts().size() > 1)),
    STARRED_DISJUNCTION(
        conjunct(c -> c.expression().star() && c.expression().disjuncts().size() > 1)),
    STARRED_CONCATENATION(path(true, p -> p.steps().size() > 1)),
    STARRED_INVERSE(path(true, p -> p.steps().stream().anyMatch(Step::inverse))),
    STARRED_EMPTY_PATH(path(true, p -> p.steps().isEmpty())),
    EMPTY_PATH(path(false, p -> p.steps().isEmpty())),
    ABSENT_LABEL(path(false, p -> p.steps().contains(new Step(ContractGraph.ABSENT_LABEL, false))));

    final Predicate<Query> holds;

    Form(Predicate<Query> holds) {
      this.holds = holds;
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSampleHolds(Form form) {
    assertThat(ANSWERED).hasSizeGreaterThan(80).filteredOn(form.holds).hasSizeGreaterThan(2);
  }

  private static Predicate<Query> rule(Predicate<Rule> test) {
    return query -> query.rules().stream().anyMatch(test);
  }

  private static Predicate<Query> conjunct(Predicate<Conjunct> test) {
    return rule(rule -> rule.body().stream().anyMatch(test));
  }

  private static Predicate<Query> path(boolean star, Predicate<LabelPath> test) {
    return conjunct(
        c -> c.expression().star() == star && c.expression().disjuncts().stream().anyMatch(test));
  }

  private static List<Term> ends(Rule rule) {
    return rule.body().stream().flatMap(c -> Stream.of(c.source(), c.target())).toList();
  }

  private static Set<Term> terms(Rule rule) {
    return Set.copyOf(ends(rule));
  }

  private static long degree(Rule rule) {
    List<Term> ends = ends(rule);
    return ends.stream().mapToLong(t -> ends.stream().filter(t::equals).count()).max().orElse(0);
  }

  private static boolean isTree(Rule rule) {
    return parts(rule) == 1 && terms(rule).size() == rule.body().size() + 1;
  }

  private static int parts(Rule rule) {
    List<Set<Term>> parts = new ArrayList<>();
    for (Conjunct c : rule.body()) {
      Set<Term> merged = new HashSet<>(List.of(c.source(), c.target()));
      var touched =
          parts.stream().filter(p -> p.contains(c.source()) || p.contains(c.target())).toList();
      touched.forEach(merged::addAll);
      parts.removeAll(touched);
      parts.add(merged);
    }
    return parts.size();
  }
}
