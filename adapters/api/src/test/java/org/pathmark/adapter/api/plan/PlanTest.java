package org.pathmark.adapter.api.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.adapter.api.Style;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.query.Term.Constant;

/** That plans are economical. That they are exact is shown on the engines, by the contract. */
class PlanTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?x, ?z) <- (?x, a, ?y), (?y, (b)*, ?z)",
        "(?x, ?z) <- (?x, (b)*, ?y), (?y, a, ?z)",
        "(?x, ?w) <- (?x, (b)*, ?y), (?y, a, ?z), (?z, (c.d)*, ?w)",
        "(?x, ?y) <- (?x, (b)*, ?y), (?x, a, ?y)",
        "(?x, ?y) <- (?x, (a.a-.b + b).c, ?y)",
        "(?x, ?y) <- (?x, a?.b{0,2}.c, ?y)",
        "(?x, ?y) <- (?x, a?.b{1,}, ?y)"
      })
  void aWalkListsAllNodesOnlyWhereItMust(String query) {
    assertThat(Plan.of(Ucrpq.parse(query)).readsNodes()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?y) <- (7, a.b-?, ?y)",
        "(?y) <- (7, (a.b-?)+, ?y)",
        "(?x) <- (?x, a.b?, 7)",
        "(?x) <- (?x, a?, 7)",
        "(?x, ?y) <- (?x, a?.b.c{0,2}, ?y)",
        "(?x, ?z) <- (?x, a, ?y), (?y, b?, ?z)",
        "(?x, ?z) <- (?x, a, ?y), (?z, b?, ?y)"
      })
  void aDirectTextListsNoNodesForAnOptionalPath(String query) {
    assertThat(Plan.of(Ucrpq.parse(query), Style.DIRECT).readsNodes()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?x, ?y, ?z) <- (7, a, ?x), (?x, b, ?y), (?y, c, ?z)",
        "(?x, ?y, ?z) <- (?z, c.c, ?y), (?y, b*, ?x), (?x, a.a, 7)",
        "(?x, ?y) <- (7, a*, ?x), (?x, b.b, ?y), (?x, c.c, ?y)"
      })
  void everyWalkGoesOnFromTheConstant(String query) {
    assertThat(starts(RulePlan.of(Ucrpq.parse(query)).get(0).rows()))
        .containsOnly(new Constant("7"));
  }

  private static Stream<Term> starts(Operator operator) {
    if (operator instanceof Operator.Walk walk) {
      return walk.input().map(PlanTest::starts).orElse(Stream.of(walk.conjunct().source()));
    }
    return operator instanceof Operator.Join join
        ? Stream.concat(starts(join.left()), starts(join.right()))
        : starts(((Operator.Projection) operator).input());
  }

  /** Writers built on the first release know no other atoms, and one clause for each helper. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?y) <- (7, (a.(b + c).d)*, ?y)",
        "(?x, ?y) <- (?x, a.b + a.c + (), ?y), (7, (), ?x)"
      })
  void aNormalFormNeedsOnlyTheBasicAtoms(String query) {
    Plan plan = Plan.of(Ucrpq.parse(query));
    assertThat(plan.clauses())
        .flatMap(Clause::body)
        .noneMatch(atom -> atom instanceof Atom.Value || atom instanceof Atom.OtherEdge);
    assertThat(plan.relations())
        .flatMap(Relation::helpers)
        .allMatch(helper -> helper.clauses().size() == 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "() <- (?x, a.b.c, ?y), (?y, (d)*, ?z); 1",
        "(?x) <- (?x, a.b.c, ?y), (?y, (d)*, ?z); 1",
        "(?x) <- (?x, (a.b)*, ?y), (?y, c, 7); 1",
        "(?c) <- (?c, a, ?x), (?c, b.b, ?y), (?c, (c)*, ?z); 1",
        "(?x, ?y) <- (?x, a, ?u), (?y, b, ?v); 1",
        "(?x, ?w) <- (?x, a.b, ?y), (?z, c, ?w), (?y, (d + e.f)*, ?z); 2",
        "(?x, ?z) <- (?x, a, ?y), (?y, b, ?z), (?x, c, ?w), (?w, d, ?z); 2",
        "(?x) <- (?x, a, ?y), (?y, b, ?z), (?z, c, ?x); 2"
      })
  void noRelationIsWiderThanItMustBe(String query, int width) {
    assertThat(Plan.of(Ucrpq.parse(query)).relations())
        .allSatisfy(relation -> assertThat(relation.arity()).isLessThanOrEqualTo(width));
  }
}
