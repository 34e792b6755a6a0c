package org.pathmark.adapter.api.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.format.Ucrpq;

/** That plans are economical. That they are exact is shown on the engines, by the contract. */
class PlanTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?x, ?z) <- (?x, a, ?y), (?y, (b)*, ?z)",
        "(?x, ?z) <- (?x, (b)*, ?y), (?y, a, ?z)",
        "(?x, ?w) <- (?x, (b)*, ?y), (?y, a, ?z), (?z, (c.d)*, ?w)",
        "(?x, ?y) <- (?x, (b)*, ?y), (?x, a, ?y)"
      })
  void aStarStartsFromWhatAnotherConjunctBinds(String query) {
    assertThat(Plan.of(Ucrpq.parse(query)).readsNodes()).isFalse();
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
