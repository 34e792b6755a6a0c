package org.pathmark.generator.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.Query;

class EvaluatorTest {
  private static final Query TWO_STEPS = Ucrpq.parse("(?x, ?y) <- (?x, a.a-, ?y)");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (?x, ?y) <- (?x, (a.a)*, ?y)                           | 10
          (?x, ?y) <- (?x, (absent)*, ?y)                        | 4
          (?x, ?y) <- (?x, absent, ?y)                           | 0
          (?x, ?x) <- (?x, a, ?y)                                | 3
          (?x) <- (?x, a.a.a, ?x)                                | 3
          (?x, ?z) <- (?x, a, ?y), (?z, b, ?w)                   | 3
          (?x, ?y, ?z) <- (?x, a, ?y), (?y, a, ?z), (?z, a, ?x)  | 3
          (?y) <- (1, (a + b)*, ?y)                              | 4
          (?y) <- (9, (a)*, ?y)                                  | 0
          () <- (1, a.a.b, 4)                                    | 1
          () <- (?x, b.b, ?y)                                    | 0
          """)
  void countsOnATriangleWithATail(String query, long count) {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    graph.add("1", "a", "2").add("2", "a", "3").add("3", "a", "1").add("3", "b", "4");

    assertThat(Evaluator.of(graph.build()).count(Ucrpq.parse(query)))
        .contains(BigInteger.valueOf(count));
  }

  /** The given number of nodes, each with an edge to the same hub. */
  private static Evaluator spokes(int count) {
    MemoryGraph.Builder graph = MemoryGraph.builder();
    IntStream.range(0, count).forEach(node -> graph.add("n" + node, "a", "hub"));
    return Evaluator.of(graph.build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (?x, ?y) <- (?x, (a.a-)*, ?y), (?y, a, ?h)                                        | 2
          (?x, ?y, ?z, ?w) <- (?x, a, ?h), (?y, a, ?i), (?z, a, ?j), (?w, a, ?k)            | 4
          (?x, ?y, ?z, ?w) <- (?x, a.a-, ?y), (?y, a.a-, ?z), (?z, (a.a-)*, ?w)             | 4
          (?x, ?y, ?z, ?w) <- (?x, a, ?h), (?y, a, ?h), (?z, a, ?h), (?w, a, ?h)            | 4
          """)
  void countsBeyond64BitsInLinearWork(String query, int power) {
    assertThat(spokes(70_000).count(Ucrpq.parse(query), Budget.ofWork(70_000 * 3000L)))
        .contains(BigInteger.valueOf(70_000).pow(power));
  }

  @Test
  void followsAStarAlongAVeryLongCycle() {
    int length = 20_000;
    MemoryGraph.Builder graph = MemoryGraph.builder();
    IntStream.range(0, length).forEach(i -> graph.add("" + i, "a", "" + ((i + 1) % length)));

    assertThat(Evaluator.of(graph.build()).count(Ucrpq.parse("(?x, ?y) <- (?x, (a.a)*, ?y)")))
        .contains(BigInteger.valueOf((long) length * length / 2));
  }

  @Test
  void givesUpWithoutEnoughWorkOrMemory() {
    Evaluator evaluator = spokes(1000);
    Query chain = Ucrpq.parse("(?x, ?y, ?z) <- (?x, a, ?y), (?y, a-, ?z)");

    assertThat(evaluator.count(chain, Budget.ofWork(1000))).isEmpty();
    assertThat(evaluator.count(chain, new Budget(Long.MAX_VALUE, 1000))).isEmpty();
    assertThat(evaluator.hasAnswer(chain, Budget.ofWork(10))).isEmpty();
    assertThat(evaluator.estimate(TWO_STEPS, 10, 1)).isEmpty();
    assertThat(evaluator.count(chain)).contains(BigInteger.valueOf(1_000_000));
  }

  @Test
  void givesUpOnAGraphTooLargeToIndex() {
    var huge = new RandomCases.ListedGraph(10_000_000_000L, List.of("a"), Set.of());

    assertThat(Evaluator.of(huge).count(TWO_STEPS)).isEmpty();
  }

  @Test
  void estimatesFromASampleThatTheSeedDecides() {
    Random random = new Random(1);
    MemoryGraph.Builder graph = MemoryGraph.builder();
    for (int edge = 0; edge < 30_000; edge++) {
      graph.add("s" + random.nextInt(10_000), "a", "t" + random.nextInt(1000));
    }
    Evaluator evaluator = Evaluator.of(graph.build());
    double count = evaluator.count(TWO_STEPS).orElseThrow().doubleValue();
    Estimate estimate = evaluator.estimate(TWO_STEPS, 600_000, 7).orElseThrow();

    assertThat(estimate.exact()).isFalse();
    assertThat(estimate.workDone()).isLessThanOrEqualTo(600_000);
    assertThat(estimate.count()).isCloseTo(count, withinPercentage(10));
    assertThat(evaluator.estimate(TWO_STEPS, 600_000, 7)).contains(estimate);
    assertThat(evaluator.estimate(TWO_STEPS, 600_000, 8).orElseThrow()).isNotEqualTo(estimate);
  }

  @Test
  void findsThatACycleClosesLongBeforeItCouldCountIt() {
    Evaluator evaluator = spokes(20_000);
    Query cycle = Ucrpq.parse("(?x, ?y) <- (?x, a.a-, ?y), (?x, a.a-.a.a-, ?y)");
    Budget budget = Budget.ofWork(10_000_000);

    assertThat(evaluator.count(cycle, budget)).isEmpty();
    assertThat(evaluator.hasAnswer(cycle, budget)).contains(true);
  }

  @Test
  void refusesTheFirstHeadVariableOfABooleanQuery() {
    Query query = Ucrpq.parse("() <- (?x, a, ?y)");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> spokes(1).firstHeadValues(query, Budget.DEFAULT));
  }
}
