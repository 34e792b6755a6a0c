package org.pathmark.generator.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pathmark.generator.graph.Sample.grows;
import static org.pathmark.generator.graph.Sample.link;
import static org.pathmark.generator.schema.Distribution.UNSPECIFIED;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Distribution.Uniform;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;

/** The graphs must behave as a configuration model does, although nothing is shuffled. */
class RandomnessTest {
  private static final int NODES = 100_000;

  @Test
  void aPermutationOfAnySizeHitsEveryNumberOnce() {
    for (int size = 1; size < 600; size++) {
      Permutation permutation = new Permutation(size, size);
      BitSet hit = new BitSet();
      for (int position = 0; position < size; position++) {
        hit.set((int) permutation.apply(position));
      }
      assertThat(hit.nextClearBit(0)).isEqualTo(size);
    }
  }

  @Test
  void theEndsOfAnEdgeAreIndependentInHighAndLowDigits() {
    long[][] high = new long[16][16];
    long[][] low = new long[16][16];
    Sample.forEachEdge(
        loops(new Uniform(1, 5), new Uniform(1, 5)),
        (source, label, target) -> {
          high[(int) (source * 16 / NODES)][(int) (target * 16 / NODES)]++;
          low[(int) (source % 16)][(int) (target % 16)]++;
        });

    assertThat(independence(high)).isGreaterThan(0.001);
    assertThat(independence(low)).isGreaterThan(0.001);
  }

  @Test
  void degreesAreIndependentAcrossSidesConstraintsAndEdges() {
    Graph graph = loops(new Uniform(1, 4), new Uniform(1, 4));
    int[][] out = new int[2][NODES];
    int[][] in = new int[2][NODES];
    Sample.forEachEdge(
        graph,
        (source, label, target) -> {
          out[label][(int) source]++;
          in[label][(int) target]++;
        });
    long[][] sides = new long[4][4];
    long[][] constraints = new long[4][4];
    long[][] successors = new long[4][4];
    for (int node = 0; node < NODES; node++) {
      sides[out[0][node] - 1][in[0][node] - 1]++;
      constraints[out[0][node] - 1][out[1][node] - 1]++;
      successors[out[0][node] - 1][out[0][(node + 1) % NODES] - 1]++;
    }
    long[][] ends = new long[4][4];
    Sample.forEachEdge(
        graph,
        (source, label, target) ->
            ends[out[label][(int) source] - 1][in[label][(int) target] - 1]++);

    for (long[][] table : List.of(sides, constraints, successors, ends)) {
      assertThat(independence(table)).isGreaterThan(0.001);
    }
  }

  @Test
  void theGiantComponentHasTheSizeThatTheoryPredicts() {
    int[] parents = IntStream.range(0, NODES).toArray();
    Sample.forEachEdge(
        loops(new Uniform(0, 1), new Uniform(0, 1)),
        (source, label, target) ->
            parents[root(parents, (int) source)] = root(parents, (int) target));
    long[] sizes = new long[NODES];
    for (int node = 0; node < NODES; node++) {
      sizes[root(parents, node)]++;
    }

    // Each of a node's four kinds of edge is there by a coin toss. An edge leads to a finite part
    // with the chance u = ((1 + u) / 2)^3, so u = sqrt(5) - 2.
    double finite = Math.pow((Math.sqrt(5) - 1) / 2, 4);
    assertThat((double) Sample.max(sizes) / NODES).isCloseTo(1 - finite, within(0.01));
  }

  @Test
  void rowsShareAsManyColumnsAsChanceGives() {
    // Sparse enough to be shuffled, and so dense that it is dealt.
    for (int degree : new int[] {8, 40}) {
      int sources = 640;
      Uniform in = new Uniform(10L * degree, 10L * degree);
      Schema schema =
          Sample.schema(grows(sources), grows(64), link(new Uniform(degree, degree), in));
      long[] rows = new long[sources];
      Sample.forEachEdge(
          GeneratedGraph.of(schema, 1, 1, Matching.STRETCH),
          (source, label, target) -> rows[(int) source] |= 1L << (target - sources));
      long[] shared =
          IntStream.range(0, sources)
              .mapToObj(
                  row -> Arrays.stream(rows, 0, row).map(other -> Long.bitCount(other & rows[row])))
              .flatMapToLong(counts -> counts)
              .toArray();

      double density = degree / 64.0;
      double hypergeometric = Math.sqrt(degree * density * (1 - density) * (64 - degree) / 63);
      assertThat(Sample.deviation(shared)).isCloseTo(hypergeometric, withinPercentage(5));
    }
  }

  @Test
  void anUnspecifiedSideIsBinomial() {
    Sample sample = Sample.of(2000, 3000, link(new Uniform(3, 3), UNSPECIFIED));

    BinomialDistribution binomial = BinomialDistribution.of(2000, 3.0 / 3000);
    Law law = new Law(IntStream.range(0, 50).mapToDouble(binomial::probability).toArray());
    assertThat(law.fit(sample.in)).isGreaterThan(0.01);
  }

  /** Two predicates with the same distributions, from one type to itself. */
  private static Graph loops(Distribution out, Distribution in) {
    Schema schema =
        new Schema(
            List.of(new NodeType("a", grows(1))),
            List.of(new Predicate("p", null), new Predicate("q", null)),
            List.of(
                new Constraint("a", "p", "a", out, in), new Constraint("a", "q", "a", out, in)));
    return GeneratedGraph.of(schema, NODES, 1, Matching.STRETCH);
  }

  private static double independence(long[][] table) {
    return ChiSquareTest.withDefaults().test(table).getPValue();
  }

  private static int root(int[] parents, int start) {
    int node = start;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }
}
