package org.pathmark.generator.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

class EvaluatorPropertyTest {
  /** Multiplies the number of cases, for a longer search than a build can afford. */
  private static final int EFFORT = Integer.getInteger("pathmark.effort", 1);

  @Test
  void agreesWithBruteForceOnEveryFormOfQuery() throws IOException {
    int nonEmpty = 0;
    for (int seed = 0; seed < 2500 * EFFORT; seed++) {
      RandomCases cases = new RandomCases(seed, 1 + seed % 7).withTrees();
      nonEmpty += agree(cases.graph(), cases.query(seed % 5, 2 + seed / 35 % 5, 7), seed) ? 1 : 0;
    }
    assertThat(nonEmpty).isBetween(1000 * EFFORT, 2250 * EFFORT);
  }

  @Test
  void agreesWithBruteForceOnCliques() throws IOException {
    for (int seed = 0; seed < 200 * EFFORT; seed++) {
      RandomCases cases = new RandomCases(seed, 7).withTrees();
      agree(cases.graph(), cases.clique(seed % 5, 4 + seed % 2), seed);
    }
  }

  @Test
  void agreesWithBruteForceBeyondOneBatchOfSources() throws IOException {
    for (int seed = 0; seed < 120 * EFFORT; seed++) {
      int variables = 2 + seed / 4 % 2;
      RandomCases cases = new RandomCases(seed, variables == 2 ? 400 : 100).withTrees();
      agree(cases.graph(), cases.query(seed % 4 == 3 ? variables : seed % 4, variables, 4), seed);
    }
  }

  private static boolean agree(Graph graph, Query query, int seed) throws IOException {
    BruteForce expected = new BruteForce(graph, query);
    Evaluator evaluator = Evaluator.of(graph);
    String what = "seed " + seed;
    assertThat(evaluator.count(query)).as(what).contains(BigInteger.valueOf(expected.count()));
    assertThat(evaluator.hasAnswer(query, Budget.DEFAULT)).as(what).contains(expected.count() > 0);
    Estimate estimate = evaluator.estimate(query, Long.MAX_VALUE, seed).orElseThrow();
    assertThat(estimate.exact()).as(what).isTrue();
    assertThat(estimate.count()).as(what).isEqualTo((double) expected.count());
    List<Integer> listed = new ArrayList<>();
    assertThat(
            evaluator.forEachAnswer(
                query, Budget.DEFAULT, row -> listed.add(expected.indexOf(row))))
        .isTrue();
    assertThat(listed.stream().sorted().toList())
        .as(what)
        .isEqualTo(expected.answers().stream().boxed().toList());
    if (query.arity() > 0) {
      assertThat(evaluator.firstHeadValues(query, Budget.DEFAULT).orElseThrow())
          .as(what)
          .isEqualTo(expected.firstValues());
    }
    return expected.count() > 0;
  }

  private static List<Pattern> patterns(Query query, Traversal traversal) {
    var relations = new PathRelations(traversal.index(), RandomCases.LABELS, traversal.meter());
    return query.rules().stream().map(rule -> Pattern.of(rule, relations)).toList();
  }

  @Test
  void condensingKeepsEveryWeightedRowSum() throws IOException {
    int compared = 0;
    for (int seed = 0; seed < 400 * EFFORT; seed++) {
      RandomCases cases = new RandomCases(seed, seed % 40 == 0 ? 3000 : 5 + seed % 200).withTrees();
      GraphIndex index = new GraphIndex(cases.graph());
      Traversal traversal = new Traversal(index, new Meter(Budget.DEFAULT));
      RowSums condensing = new RowSums(traversal, new Workers(2));
      List<Pattern> rules = patterns(cases.query(2, 5, 3), traversal);
      Optional<Pairs> pairs = Pairs.of(new AnswerCounter(traversal, condensing).simplify(rules));
      if (pairs.isPresent() && pairs.get().relation().isRegular()) {
        Meter noMemory = new Meter(new Budget(Long.MAX_VALUE, 0));
        RowSums searching = new RowSums(new Traversal(index, noMemory), Workers.CALLER);
        assertThat(condensing.condensed(pairs.get(), target -> 0xFFFF_FFFFL - target))
            .as("seed " + seed)
            .isEqualTo(searching.of(pairs.get(), target -> 0xFFFF_FFFFL - target));
        assertThat(new ProductGraph(pairs.get(), traversal).edges())
            .matches(
                edges ->
                    edges.rows() + edges.targets.length
                        <= ProductGraph.sizeBound(pairs.get(), index));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(200 * EFFORT);
  }

  @Test
  void needsTheSameWorkOnAnyNumberOfThreads() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      RandomCases cases = new RandomCases(seed, 3000).withTrees();
      GraphIndex index = new GraphIndex(cases.graph());
      Query query = cases.query(2, 3, 2);
      Meter meter = new Meter(Budget.DEFAULT);
      Traversal traversal = new Traversal(index, meter);
      BigInteger count =
          new AnswerCounter(traversal, new RowSums(traversal, Workers.CALLER))
              .count(patterns(query, traversal));
      Evaluator parallel = new Evaluator(index, RandomCases.LABELS, new Workers(4));

      assertThat(parallel.count(query, Budget.ofWork(meter.spent() / 2))).isEmpty();
      assertThat(parallel.count(query, Budget.ofWork(meter.spent() - 1))).isEmpty();
      assertThat(parallel.count(query, Budget.ofWork(meter.spent()))).contains(count);
    }
  }

  @Test
  void servesSeveralThreadsAtOnceAlsoWhileSomeGiveUp() {
    RandomCases cases = new RandomCases(1, 500);
    Evaluator evaluator = Evaluator.of(cases.graph());
    List<Query> queries = IntStream.range(0, 100).mapToObj(i -> cases.query(2, 4, 3)).toList();
    Budget budget = Budget.ofWork(60_000);
    var alone = queries.stream().map(query -> evaluator.count(query, budget)).toList();

    assertThat(alone).anyMatch(Optional::isEmpty).anyMatch(Optional::isPresent);
    assertThat(queries.parallelStream().map(query -> evaluator.count(query, budget)).toList())
        .isEqualTo(alone);
  }
}
