package org.pathmark.generator.selectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pathmark.generator.schema.Distribution.UNSPECIFIED;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Distribution.Gaussian;
import org.pathmark.generator.schema.Distribution.Uniform;
import org.pathmark.generator.schema.Distribution.Zipfian;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

class GrowthModelTest {
  private static final Distribution ONE = new Uniform(1, 1);
  private static final List<Constraint> CONSTRAINTS =
      List.of(
          new Constraint("A", "hub", "B", ONE, new Zipfian(2.5)),
          new Constraint("A", "smallHub", "B", ONE, new Zipfian(3.5)),
          new Constraint("A", "hugeHub", "B", ONE, new Zipfian(1.5)),
          new Constraint("A", "cappedHub", "B", ONE, new Zipfian(1.5, 10)),
          new Constraint("A", "plain", "B", ONE, new Gaussian(3, 1)),
          new Constraint("A", "dense", "A", new Uniform(2, 2), UNSPECIFIED),
          new Constraint("A", "sparse", "A", new Uniform(0, 1), UNSPECIFIED),
          new Constraint("A", "in", "F", ONE, UNSPECIFIED),
          new Constraint("F", "shared", "G", ONE, UNSPECIFIED),
          new Constraint("B", "shared", "G", ONE, UNSPECIFIED),
          new Constraint("F", "own", "G", ONE, UNSPECIFIED),
          new Constraint("F", "head", "A", ONE, UNSPECIFIED));
  private static final GrowthModel MODEL =
      new GrowthModel(
          new Schema(
              List.of(
                  new NodeType("A", new Quantity.Proportion(0.75)),
                  new NodeType("B", new Quantity.Proportion(0.25)),
                  new NodeType("F", new Quantity.Fixed(20)),
                  new NodeType("G", new Quantity.Fixed(5))),
              CONSTRAINTS.stream()
                  .map(Constraint::predicate)
                  .distinct()
                  .map(name -> new Predicate(name, null))
                  .toList(),
              CONSTRAINTS));

  @ParameterizedTest
  @CsvSource({
    "hub, 1",
    "hub-.hub, 1",
    "hub.hub-, 1.333",
    "smallHub.smallHub-, 1",
    "hugeHub.hugeHub-, 2",
    "cappedHub.cappedHub-, 1",
    "in.in-, 2",
    "in-.in, 0",
    "in-, 1",
    "own, 0",
    "shared, 1",
    "head, 0",
    "own + in-.in.own, 0",
    "(own.own-)*, 1",
    "(plain.plain-)*, 1",
    "(sparse)*, 1",
    "(dense)*, 2",
    "(sparse + plain.plain-)*, 2",
  })
  void boundsMeetAtTheKnownExponent(String expression, double exponent) {
    String text = expression.startsWith("(") ? expression : "(" + expression + ")";
    Conjunct conjunct =
        Ucrpq.parse("(?x, ?y) <- (?x, " + text + ", ?y)").rules().get(0).body().get(0);
    Growth growth = MODEL.of(List.of(conjunct.expression()));
    assertThat(growth.atLeast()).isCloseTo(exponent, within(0.01));
    assertThat(growth.atMost()).isCloseTo(exponent, within(0.01));
  }
}
