package org.pathmark.generator.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pathmark.generator.graph.Sample.grows;
import static org.pathmark.generator.graph.Sample.link;
import static org.pathmark.generator.schema.Distribution.UNSPECIFIED;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.ConstraintPlan.Leader;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Distribution.Gaussian;
import org.pathmark.generator.schema.Distribution.Uniform;
import org.pathmark.generator.schema.Distribution.Zipfian;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Quantity.Fixed;
import org.pathmark.generator.schema.Schema;

class GraphPlanTest {
  @Test
  void typesAreConsecutiveRangesInTheOrderDeclared() {
    List<NodeType> types =
        List.of(
            new NodeType("a", grows(0.29)),
            new NodeType("b", new Fixed(7)),
            new NodeType("c", grows(0.001)));

    assertThat(plan(new Schema(types, List.of(), List.of()), 100).typeRanges())
        .containsExactly(
            new TypeRange("a", 0, 29), new TypeRange("b", 29, 7), new TypeRange("c", 36, 1));
  }

  @Test
  void theLeaderIsChosenByFourRulesInOrder() {
    Quantity fixed = new Fixed(50);
    Gaussian few = new Gaussian(2, 1);
    Gaussian many = new Gaussian(9, 1);

    assertThat(leader(grows(1), fixed, UNSPECIFIED, many)).isEqualTo(Leader.IN);
    assertThat(leader(grows(1), fixed, few, new Uniform(80, 90))).isEqualTo(Leader.IN);
    assertThat(leader(grows(1), fixed, many, few)).isEqualTo(Leader.OUT);
    assertThat(leader(fixed, grows(1), few, many)).isEqualTo(Leader.IN);
    assertThat(leader(grows(1), grows(1), many, few)).isEqualTo(Leader.IN);
    assertThat(leader(grows(1), grows(1), few, many)).isEqualTo(Leader.OUT);
  }

  @Test
  void aCountSetsTheEdgesOfOpenConstraintsOnly() {
    GraphPlan plan = predicates(new Fixed(1234), new Fixed(5));

    assertThat(plan.constraints())
        .extracting(ConstraintPlan::leader)
        .containsExactly(Leader.PREDICATE, Leader.OUT);
    assertThat(plan.edgeCount("open")).isEqualTo(1234);
    assertThat(plan.edgeCount("settled")).isEqualTo(3000);
  }

  @Test
  void aProportionIsAShareOfAllEdges() {
    assertThat(predicates(grows(0.25), grows(0.75)).edgeCount("open")).isEqualTo(1000);
    assertThat(predicates(grows(0.25), null).edgeCount("open")).isEqualTo(1000);
    assertThat(predicates(grows(4), grows(2)).edgeCount("open")).isEqualTo(6000);
  }

  @Test
  void aCountThatTheTypesCannotHoldIsAConflict() {
    GraphPlan plan = predicates(new Fixed(2_000_000), null);

    assertThat(plan.edgeCount("open")).isEqualTo(1_000_000);
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .startsWith("a -open-> a: the types allow only 1000000");
  }

  @Test
  void withNothingSaidOutDegreesAreZipfian() {
    Sample sample = Sample.of(5000, 500, link(UNSPECIFIED, UNSPECIFIED));

    assertThat(Law.of(new Zipfian(2.5), 500).fit(sample.out)).isGreaterThan(0.01);
  }

  @Test
  void aDegreeBeyondTheOtherTypeIsAConflict() {
    Sample sample = Sample.of(10, 3, link(new Uniform(5, 5), UNSPECIFIED));

    assertThat(sample.out).containsOnly(3);
    assertThat(sample.plan.warnings()).singleElement().asString().contains("out-degree stops at 3");
  }

  @Test
  void anEmptyTypeGivesNoEdges() {
    GraphPlan plan =
        plan(Sample.schema(grows(1), new Fixed(0), link(new Uniform(1, 1), UNSPECIFIED)), 10);

    assertThat(plan.edgeCount()).isZero();
    assertThat(plan.warnings()).singleElement().asString().contains("b has no nodes");
  }

  @Test
  void sizesBeyondTheLimitsAreRefused() {
    Schema dense = Sample.schema(grows(1), grows(1), link(new Zipfian(0.1), UNSPECIFIED));

    assertThatThrownBy(() -> plan(dense, 0)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> plan(dense, Long.MAX_VALUE)).hasMessageContaining("2^40 nodes");
    assertThatThrownBy(() -> plan(dense, 10_000_000_000L)).hasMessageContaining("2^50 edges");
  }

  private static GraphPlan plan(Schema schema, long nodes) {
    return GraphPlan.of(schema, nodes, Matching.STRETCH);
  }

  private static Leader leader(
      Quantity sources, Quantity targets, Distribution out, Distribution in) {
    return plan(Sample.schema(sources, targets, link(out, in)), 1000).constraints().get(0).leader();
  }

  private static GraphPlan predicates(Quantity open, Quantity settled) {
    return plan(
        new Schema(
            List.of(new NodeType("a", grows(1))),
            List.of(new Predicate("open", open), new Predicate("settled", settled)),
            List.of(
                new Constraint("a", "open", "a", UNSPECIFIED, UNSPECIFIED),
                new Constraint("a", "settled", "a", new Uniform(3, 3), UNSPECIFIED))),
        1000);
  }
}
