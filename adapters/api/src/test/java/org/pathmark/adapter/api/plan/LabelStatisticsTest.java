package org.pathmark.adapter.api.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Step;

class LabelStatisticsTest {
  private static final LabelStatistics PACKAGES = packages();

  /** A third of the packages have one maintainer, and the others nearly one each. */
  private static LabelStatistics packages() {
    Random random = new Random(1);
    var graph = MemoryGraph.builder();
    for (int i = 0; i < 6000; i++) {
      graph.add("p" + i, "maintainer", "m" + (i % 3 == 0 ? 0 : random.nextInt(6000)));
      graph.add("p" + i, "depends", "p" + random.nextInt(6000));
      if (i % 10 == 0) {
        graph.add("p" + i, "conflicts", "p" + random.nextInt(6000));
      }
    }
    return LabelStatistics.of(graph.add("p1", "replaces", "p2").build());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 300, 100_000})
  void estimatesNodesAndJoins(int nodes) {
    Degrees even = new Degrees();
    Degrees withHub = new Degrees();
    for (long edge = 0; edge < 3L * nodes; edge++) {
      even.add(edge / 3);
      withHub.add(edge < 2L * nodes ? -5 : edge);
    }
    assertThat(even.nodes()).isCloseTo(nodes, withinPercentage(25));
    assertThat(even.meetings(even)).isCloseTo(9.0 * nodes, withinPercentage(35));
    assertThat(withHub.meetings(withHub))
        .isCloseTo(4.0 * nodes * nodes + nodes, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?a, ?b) <- (?a, conflicts, ?b), (?a, maintainer, ?m), (?b, maintainer, ?m)",
        "(?x, ?y) <- (?y, maintainer.maintainer-, ?x), (?y, conflicts-, ?x)"
      })
  void aTriangleIsClosedAtItsHub(String query) {
    var last = (Operator.Walk) RulePlan.of(Ucrpq.parse(query), PACKAGES).get(0).rows();
    assertThat(last.conjunct().path().labels()).containsExactly("maintainer");
    assertThat(last.input().orElseThrow().columns()).hasSize(3).containsAll(last.columns());
  }

  @Test
  void aChainBeginsAtARareLabel() {
    Query query = Ucrpq.parse("(?x, ?y) <- (?x, depends.depends.replaces.depends.depends, ?y)");
    var walk = (Operator.Walk) RulePlan.of(query, PACKAGES).get(0).rows();
    while (walk.input().isPresent()) {
      walk = (Operator.Walk) walk.input().get();
    }
    assertThat(((Step) PathRewrites.parts(walk.conjunct().path()).get(0)).label())
        .isEqualTo("replaces");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?y) <- (7, (depends.conflicts-?)+, ?y)",
        "(?y) <- (7, depends+, ?y), (8, depends+, ?y)",
        "(?x, ?y) <- (?x, depends.maintainer, ?y)",
        "(?m, ?x, ?y, ?z) <- (?x, depends.maintainer, ?m), (?y, conflicts.maintainer, ?m), (?z, maintainer, ?m)"
      })
  void aSoundPlanStays(String text) {
    Query query = Ucrpq.parse(text);
    assertThat(RulePlan.of(query, PACKAGES)).isEqualTo(RulePlan.of(query));
  }
}
