package org.pathmark.generator.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pathmark.generator.selectivity.SelectivityClass.CONSTANT;
import static org.pathmark.generator.selectivity.SelectivityClass.LINEAR;
import static org.pathmark.generator.selectivity.SelectivityClass.QUADRATIC;
import static org.pathmark.generator.workload.SelectivityMode.ALGEBRA;
import static org.pathmark.generator.workload.SelectivityMode.VERIFIED;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathmark.generator.InputException;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Schema;
import org.pathmark.generator.selectivity.SelectivityClass;

class WorkloadGeneratorTest {
  private static final Range ONE = new Range(1, 1);
  private static final Map<SelectivityClass, Double> ALL_CLASSES =
      Map.of(CONSTANT, 1.0, LINEAR, 1.0, QUADRATIC, 1.0);
  private static final Map<Shape, Double> ALL_SHAPES =
      Map.of(Shape.CHAIN, 1.0, Shape.STAR, 1.0, Shape.CYCLE, 1.0, Shape.STAR_CHAIN, 1.0);
  private static final Schema HUBS_ONLY =
      Schemas.pair(new Distribution.Zipfian(2.5), new Distribution.Uniform(1, 1));

  private final List<String> warnings = new ArrayList<>();

  private static WorkloadSpec paths(int queries, Map<SelectivityClass, Double> classes) {
    return new WorkloadSpec(
        "w", queries, new Range(2, 2), ONE, ONE, ONE, new Range(1, 2), 0, Map.of(), classes);
  }

  private static WorkloadSpec everything(int queries, Range conjuncts) {
    return new WorkloadSpec(
        "w",
        queries,
        new Range(0, 4),
        new Range(1, 2),
        conjuncts,
        new Range(1, 3),
        new Range(1, 4),
        0.3,
        ALL_SHAPES,
        ALL_CLASSES);
  }

  private List<WorkloadQuery> generate(
      Schema schema, WorkloadSpec spec, long seed, SelectivityMode mode) {
    return WorkloadGenerator.generate(schema, spec, seed, mode, warnings::add).queries();
  }

  private static Evaluator graph(Schema schema, long nodes) {
    return Evaluator.of(GeneratedGraph.of(schema, nodes, 977, Matching.STRETCH));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void queriesKeepTheirRangesAndShapes(long seed) {
    List<WorkloadQuery> queries =
        generate(Schemas.random(new Random(seed)), everything(150, new Range(3, 5)), seed, ALGEBRA);
    assertThat(queries).hasSize(150).doesNotHaveDuplicates();
    assertThat(queries).extracting(WorkloadQuery::shape).contains(Shape.values());
    assertThat(queries).extracting(query -> query.query().arity()).containsOnly(0, 1, 2, 3, 4);
    List<Conjunct> conjuncts = new ArrayList<>();
    for (WorkloadQuery query : queries) {
      assertThat(query.selectivity() != null).isEqualTo(query.query().arity() == 2);
      assertThat(query.query().rules()).hasSizeBetween(1, 2).doesNotHaveDuplicates();
      for (Rule rule : query.query().rules()) {
        assertThat(rule.head()).doesNotHaveDuplicates();
        assertThat(rule.body())
            .hasSizeBetween(3, 5)
            .extracting(Conjunct::expression)
            .doesNotHaveDuplicates();
        assertShape(rule, query.shape());
        conjuncts.addAll(rule.body());
      }
    }
    for (Conjunct conjunct : conjuncts) {
      assertThat(conjunct.expression().disjuncts()).hasSizeBetween(1, 3).doesNotHaveDuplicates();
    }
    boolean relaxed =
        conjuncts.stream()
            .flatMap(c -> c.expression().disjuncts().stream())
            .anyMatch(path -> path.steps().size() > 4);
    assertThat(warnings.toString().contains("length is not from 1 to 4")).isEqualTo(relaxed);
    double stars = conjuncts.stream().filter(conjunct -> conjunct.expression().star()).count();
    assertThat(stars / conjuncts.size()).isCloseTo(0.3, within(0.06));
  }

  private static void assertShape(Rule rule, Shape shape) {
    int size = rule.body().size();
    long sources = rule.body().stream().map(Conjunct::source).distinct().count();
    long targets = rule.body().stream().map(Conjunct::target).distinct().count();
    assertThat(rule.variables()).hasSize(shape == Shape.CYCLE ? size : size + 1);
    assertThat(targets).isEqualTo(shape == Shape.CYCLE ? size - 1 : size);
    switch (shape) {
      case CHAIN -> assertThat(sources).isEqualTo(size);
      case STAR -> assertThat(sources).isEqualTo(1);
      case CYCLE -> assertThat(sources).isEqualTo(size - 1);
      case STAR_CHAIN -> assertThat(sources).isBetween(2L, size - 1L);
    }
  }

  @Test
  void theSeedAloneDecides() {
    Schema schema = Schemas.random(new Random(1));
    WorkloadSpec spec = everything(8, new Range(1, 3));
    assertThat(generate(schema, spec, 5, VERIFIED))
        .isEqualTo(generate(schema, spec, 5, VERIFIED))
        .isNotEqualTo(generate(schema, spec, 6, VERIFIED));
  }

  @Test
  void verifiedQueriesOfEveryFormHaveAnswersOnAnUnseenGraph() {
    Schema schema = Schemas.random(new Random(2));
    Evaluator graph = graph(schema, 3000);
    assertThat(generate(schema, everything(40, new Range(2, 4)), 3, VERIFIED))
        .allSatisfy(
            query -> assertThat(graph.hasAnswer(query.query(), Budget.DEFAULT)).contains(true));
  }

  @Test
  void verifiedQueriesGrowAsTheyClaimOnUnseenGraphs() {
    Configuration bib = Configurations.load("bib", warnings::add);
    Evaluator small = graph(bib.schema(), 3000);
    Evaluator large = graph(bib.schema(), 48_000);
    for (WorkloadSpec spec : bib.workloads().subList(2, 4)) {
      List<WorkloadQuery> queries = generate(bib.schema(), spec, 1, VERIFIED);
      assertThat(queries).hasSize(30).doesNotHaveDuplicates();
      for (WorkloadQuery query : queries) {
        double ratio =
            large.count(query.query()).orElseThrow().doubleValue()
                / small.count(query.query()).orElseThrow().doubleValue();
        assertThat(Math.log(ratio) / Math.log(16))
            .as("%s", query)
            .isCloseTo(query.selectivity().exponent(), within(0.25));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bib", "lsn", "sp", "wd"})
  void scenariosHaveThePapersFourWorkloads(String name) {
    Configuration scenario = Configurations.load(name, warnings::add);
    assertThat(warnings).isEmpty();
    assertThat(scenario.workloads())
        .extracting(WorkloadSpec::name)
        .containsExactly("Len", "Dis", "Con", "Rec");
    for (WorkloadSpec spec : scenario.workloads()) {
      List<WorkloadQuery> queries = generate(scenario.schema(), spec, 1, ALGEBRA);
      assertThat(
              queries.stream()
                  .collect(
                      Collectors.groupingBy(WorkloadQuery::selectivity, Collectors.counting())))
          .isEqualTo(Map.of(CONSTANT, 10L, LINEAR, 10L, QUADRATIC, 10L));
      assertThat(queries)
          .allMatch(
              query ->
                  query.query().rules().get(0).body().stream().anyMatch(c -> c.expression().star())
                      == spec.name().equals("Rec"));
    }
  }

  @Test
  void aProductOfHubsIsQuadraticOnlyToTheAlgebra() {
    WorkloadSpec spec = paths(1, Map.of(QUADRATIC, 1.0));
    assertThat(generate(HUBS_ONLY, spec, 1, ALGEBRA)).hasSize(1);
    assertThatThrownBy(() -> generate(HUBS_ONLY, spec, 1, VERIFIED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("found no quadratic query");
  }

  @Test
  void aClassThatTheSchemaLacksIsExplained() {
    assertThatThrownBy(() -> generate(HUBS_ONLY, paths(3, Map.of(CONSTANT, 1.0)), 1, VERIFIED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a constant query needs a type of fixed size");
    assertThat(generate(HUBS_ONLY, paths(3, Map.of(CONSTANT, 1.0, LINEAR, 1.0)), 1, VERIFIED))
        .extracting(WorkloadQuery::selectivity)
        .containsExactly(LINEAR, LINEAR, LINEAR);
    assertThat(warnings).anyMatch(warning -> warning.contains("a type of fixed size"));
  }

  @Test
  void lengthsAreRelaxedBeforeQueriesRepeat() {
    Schema schema = Schemas.pair(new Distribution.Uniform(3, 3), new Distribution.Uniform(1, 1));
    assertThat(generate(schema, paths(8, Map.of(LINEAR, 1.0)), 1, ALGEBRA)).doesNotHaveDuplicates();
    assertThat(warnings).singleElement().asString().contains("4 of 8", "length is not from 1 to 2");
    assertThat(generate(schema, paths(20, Map.of(LINEAR, 1.0)), 1, ALGEBRA)).hasSize(20);
    assertThat(warnings).last().asString().contains("4 of 20 queries repeat");
  }

  @Test
  void aShapeTakesANumberOfConjunctsThatItCanHave() {
    Range two = new Range(2, 2);
    WorkloadSpec spec =
        new WorkloadSpec(
            "w", 30, two, ONE, new Range(1, 2), ONE, new Range(1, 4), 0.5, ALL_SHAPES, ALL_CLASSES);
    List<WorkloadQuery> queries = generate(Schemas.random(new Random(3)), spec, 1, ALGEBRA);
    assertThat(queries)
        .allSatisfy(query -> assertShape(query.query().rules().get(0), query.shape()));
    assertThat(queries)
        .extracting(WorkloadQuery::shape)
        .containsOnly(Shape.CHAIN, Shape.STAR, Shape.CYCLE);
    assertThat(warnings).anyMatch(warning -> warning.contains("star-chain of arity 2 needs 3"));
  }
}
