package org.pathmark.generator.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;

class GraphWorkloadsTest {
  private final List<String> warnings = new ArrayList<>();

  /** A forest of categories with items in them, and sparse links between the items. */
  private static Graph catalogue(long seed) {
    Random random = new Random(seed);
    MemoryGraph.Builder edges = MemoryGraph.builder();
    for (int i = 1; i < 300; i++) {
      edges.add("c" + i, "is a", "c" + (i / 2 + random.nextInt(i - i / 2)));
    }
    for (int i = 0; i < 400; i++) {
      edges.add("i" + i, "in \"category\"", "c" + random.nextInt(300));
      edges.add("i" + i, "<made-by>", "m" + random.nextInt(100));
      if (random.nextInt(3) > 0) {
        edges.add("i" + i, "?like*", "i" + Math.floorMod(i + random.nextInt(9) - 4, 400));
      }
    }
    return edges.build();
  }

  private static WorkloadSpec spec(
      int queries, Range arity, Range rules, double recursion, String... forms) {
    Map<PathExpression, Double> weights = new LinkedHashMap<>();
    for (String form : forms) {
      weights.put(
          Ucrpq.parse("() <- (?x, " + form + ", ?y)").rules().get(0).body().get(0).path(), 1.0);
    }
    WorkloadSpec usual = GraphWorkloads.DEFAULT;
    return new WorkloadSpec(
        "w",
        queries,
        arity,
        rules,
        usual.conjuncts(),
        usual.disjuncts(),
        usual.length(),
        recursion,
        usual.shapes(),
        Map.of(),
        weights);
  }

  private List<WorkloadQuery> draw(Graph graph, long seed, WorkloadSpec spec) {
    return new GraphWorkloads(graph, Evaluator.of(graph), seed).next(spec, warnings::add).queries();
  }

  private static long count(Evaluator evaluator, Query query) {
    return evaluator.count(query).orElseThrow().longValueExact();
  }

  private static boolean sameAnswers(Evaluator evaluator, Query one, Query other) {
    return one.arity() == other.arity()
        && 2 * count(evaluator, AnswerComparison.union(one, other))
            == count(evaluator, one) + count(evaluator, other);
  }

  private static void assertStrict(Graph graph, List<WorkloadQuery> queries) {
    Evaluator evaluator = Evaluator.of(graph);
    List<Query> earlier = new ArrayList<>();
    for (WorkloadQuery entry : queries) {
      Query query = entry.query();
      assertThat(entry.selectivity()).isNull();
      assertThat(count(evaluator, query)).isPositive();
      assertThat(Reduction.allOf(query))
          .noneMatch(rest -> sameAnswers(evaluator, query, rest.query()));
      assertThat(earlier).noneMatch(other -> sameAnswers(evaluator, query, other));
      earlier.add(query);
    }
  }

  private static boolean hasStar(WorkloadQuery query) {
    return !Rewrites.stars(query.query()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void theDefaultIsStrictVariedAndGroupedBySize(long seed) {
    Graph graph = catalogue(seed);
    List<WorkloadQuery> queries = draw(graph, seed, GraphWorkloads.DEFAULT);
    assertThat(queries).hasSize(30);
    assertStrict(graph, queries);
    assertThat(queries).filteredOn(GraphWorkloadsTest::hasStar).hasSizeBetween(10, 20);
    assertThat(queries).extracting(WorkloadQuery::shape).contains(Shape.values());
    assertThat(queries)
        .extracting(WorkloadQuery::name)
        .doesNotHaveDuplicates()
        .contains("medium-3", "large-3");
    Evaluator evaluator = Evaluator.of(graph);
    assertThat(queries.stream().map(each -> count(evaluator, each.query())).toList()).isSorted();
    assertThat(queries)
        .allMatch(each -> Ucrpq.parse(Ucrpq.format(each.query())).equals(each.query()));
  }

  @Test
  void theSeedDecides() {
    WorkloadSpec few = spec(6, new Range(2, 2), new Range(1, 1), 0.3);
    assertThat(draw(catalogue(1), 5, few))
        .isEqualTo(draw(catalogue(1), 5, few))
        .isNotEqualTo(draw(catalogue(1), 6, few));
  }

  @Test
  void otherAritiesAndUnionsKeepTheirRanges() {
    List<WorkloadQuery> queries =
        draw(catalogue(3), 3, spec(8, new Range(1, 3), new Range(2, 2), 0));
    assertThat(queries)
        .hasSize(8)
        .noneMatch(GraphWorkloadsTest::hasStar)
        .allMatch(each -> each.query().rules().size() == 2);
    assertThat(queries).extracting(each -> each.query().arity()).containsOnly(1, 2, 3);
    assertStrict(catalogue(3), queries);
  }

  @Test
  void formsGetLabelsThatJoin() {
    WorkloadSpec forms =
        spec(8, new Range(2, 2), new Range(1, 1), 0, "a/b*", "a+", "(a|b)*", "a/!(b)");
    List<WorkloadQuery> queries = draw(catalogue(4), 4, forms);
    assertThat(queries).hasSizeGreaterThanOrEqualTo(6);
    assertStrict(catalogue(4), queries);
  }

  @Test
  void aRareHierarchyIsFoundAmongThousandsOfLabels() {
    MemoryGraph.Builder edges = MemoryGraph.builder();
    for (int i = 0; i < 3000; i++) {
      edges.add("n" + i % 300, "attribute" + i, "value" + i);
      edges.add("n" + (i % 300 + 1), "parent", "n" + i % 300 / 2);
    }
    assertThat(draw(edges.build(), 1, spec(8, new Range(2, 2), new Range(1, 1), 0.25)))
        .hasSize(8)
        .filteredOn(GraphWorkloadsTest::hasStar)
        .hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void aGraphWithLittleToAskGivesFewerAndSaysWhy() {
    Graph graph = MemoryGraph.builder().add("a", "to", "b").add("b", "to", "c").build();
    List<WorkloadQuery> queries = draw(graph, 1, GraphWorkloads.DEFAULT);
    assertThat(queries).hasSizeBetween(2, 15).noneMatch(GraphWorkloadsTest::hasStar);
    assertStrict(graph, queries);
    assertThat(String.join("\n", warnings))
        .contains("found " + queries.size() + " of 30 queries: of the other candidates")
        .containsPattern("found 0 of about \\d+ queries with a star");
  }

  @Test
  void aGraphWithoutEdgesIsRefused() {
    assertThatThrownBy(() -> draw(MemoryGraph.builder().build(), 1, GraphWorkloads.DEFAULT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no edges");
  }
}
