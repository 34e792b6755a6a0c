package org.pathmark.generator.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pathmark.generator.graph.Sample.grows;
import static org.pathmark.generator.graph.Sample.link;
import static org.pathmark.generator.schema.Distribution.UNSPECIFIED;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution.Gaussian;
import org.pathmark.generator.schema.Distribution.Uniform;
import org.pathmark.generator.schema.Distribution.Zipfian;
import org.pathmark.generator.schema.Quantity.Fixed;
import org.pathmark.generator.schema.Schema;

class GeneratedGraphTest {
  @Test
  void gaussianDegreesAreRoundedNotFloored() {
    assertThat(Sample.of(100, 100, link(new Gaussian(2.6, 0), UNSPECIFIED)).out).containsOnly(3);
    assertThat(Sample.sum(Sample.of(1000, 100, link(new Gaussian(7, 1), UNSPECIFIED)).out))
        .isEqualTo(7000);
  }

  @Test
  void aFixedTypeKeepsItsHubsAtEverySize() {
    Schema schema =
        Sample.schema(grows(1), new Fixed(100), link(new Uniform(1, 1), new Zipfian(2.5)));
    Sample small = new Sample(schema, 2000, 5, Matching.STRETCH);
    Sample large = new Sample(schema, 64_000, 5, Matching.STRETCH);

    assertThat(large.out).containsOnly(1);
    assertThat(hubs(large.in)).isEqualTo(hubs(small.in));
    assertThat(Sample.max(large.in)).isCloseTo(32 * Sample.max(small.in), withinPercentage(5));
    assertThat(hubs(new Sample(schema, 2000, 6, Matching.STRETCH).in)).isNotEqualTo(hubs(small.in));
  }

  @Test
  void hubsOnBothSidesRepeatNoEdge() {
    Sample sample = Sample.of(6000, 6000, link(new Zipfian(1.5), new Zipfian(1.5)));

    assertThat(
            Law.of(new Zipfian(1.5), 1024)
                .fit(Arrays.stream(sample.out).filter(d -> d <= 1024).toArray()))
        .isGreaterThan(0.01);
    assertThat(Sample.max(sample.in)).isGreaterThan(1000);
    assertThat(Sample.min(sample.in)).isPositive();
  }

  @Test
  void aThinnedZipfianFollowerKeepsItsTail() {
    Sample sample = Sample.of(40_000, 50_000, link(new Uniform(1, 1), new Zipfian(2.5)));

    long above10 = Arrays.stream(sample.in).filter(degree -> degree > 10).count();
    long above40 = Arrays.stream(sample.in).filter(degree -> degree > 40).count();
    assertThat(1 + Math.log((double) above10 / above40) / Math.log(4)).isBetween(2.35, 2.65);
  }

  @Test
  void aUniformFollowerKeepsItsSpreadNearItsTotalAndItsShapeFarFromIt() {
    Sample near = Sample.of(8200, 1000, link(new Uniform(2, 2), new Uniform(10, 20)));
    Sample far = Sample.of(5000, 1000, link(new Uniform(2, 2), new Uniform(0, 100)));

    assertThat(Sample.min(near.in)).isEqualTo(10);
    assertThat(Sample.max(near.in)).isEqualTo(20);
    assertThat(Sample.deviation(near.in)).isCloseTo(Math.sqrt(10), withinPercentage(10));
    assertThat(Sample.max(far.in)).isEqualTo(20);
    assertThat(Sample.deviation(far.in)).isCloseTo(20 / Math.sqrt(12), withinPercentage(5));
  }

  @Test
  void aFlatZipfianCostsNoMoreThanItsEdges() {
    Schema schema =
        Sample.schema(grows(1), new Fixed(1200), link(new Gaussian(7, 3), new Zipfian(0.2)));
    Sample sample = new Sample(schema, 10_000, 1, Matching.STRETCH);

    assertThat(Sample.sum(sample.in)).isCloseTo(70_000, withinPercentage(1));
    assertThat(GraphPlan.of(schema, 10_000_000_000L, Matching.STRETCH).edgeCount())
        .isCloseTo(70_000_000_000L, withinPercentage(1));
  }

  @Test
  void constraintsLedFromOppositeSidesBothHold() {
    Sample sample =
        Sample.of(
            300,
            100,
            link(new Uniform(2, 2), new Uniform(6, 6)),
            link(UNSPECIFIED, new Uniform(9, 9)));

    assertThat(sample.in).containsOnly(15);
    assertThat(Sample.min(sample.out)).isGreaterThanOrEqualTo(2);
  }

  @Test
  void aRowTooLongForMemorySpansChunks() {
    int degree = Block.GIANT + 1000;
    Sample sample = Sample.of(2, degree + 1000, link(new Uniform(degree, degree), UNSPECIFIED));

    assertThat(sample.out).containsOnly(degree);
  }

  @Test
  void suchRowsKeepAPlusOnTheOtherSide() {
    int degree = Block.GIANT + 1;
    Sample sample =
        Sample.of(
            degree + 1000,
            2,
            new Constraint("a", "p", "b", UNSPECIFIED, new Uniform(degree, degree), true));

    assertThat(sample.in).containsOnly(degree);
    assertThat(Sample.min(sample.out)).isEqualTo(1);
  }

  @Test
  void anyChunkOfTenBillionNodesCanBeMadeAlone() throws IOException {
    for (double exponent : new double[] {1.9, 2.5}) {
      Schema schema =
          Sample.schema(grows(0.5), grows(0.5), link(new Zipfian(exponent), new Zipfian(exponent)));
      GeneratedGraph graph = GeneratedGraph.of(schema, 10_000_000_000L, 1, Matching.STRETCH);
      for (long chunk : new long[] {0, graph.chunkCount() * 3 / 4, graph.chunkCount() - 1}) {
        Set<List<Long>> edges = new HashSet<>();
        LongArrayList targets = new LongArrayList();
        graph
            .chunkReader()
            .read(
                chunk,
                (source, label, target) -> {
                  edges.add(List.of(source, target));
                  targets.add(target);
                });

        assertThat(edges.size()).isEqualTo(targets.size()).isBetween(10_000, 2 * Block.GIANT);
        assertThat(targets.longStream().min().orElseThrow()).isGreaterThanOrEqualTo(5_000_000_000L);
        assertThat(targets.longStream().max().orElseThrow())
            .isBetween(9_000_000_000L, 9_999_999_999L);
      }
    }
  }

  @Test
  void nodesAreKnownByTheirDecimalIdsAlone() {
    Graph graph = GeneratedGraph.of(Sample.schema(grows(1), grows(1)), 10, 1, Matching.STRETCH);

    assertThat(graph.nodeId(graph.nodeName(19))).hasValue(19);
    assertThat(List.of("20", "-1", "07", "+7", "x", ""))
        .allMatch(name -> graph.nodeId(name).isEmpty());
  }

  private static List<Integer> hubs(long[] degrees) {
    return IntStream.range(0, degrees.length)
        .boxed()
        .sorted(Comparator.comparingLong(node -> -degrees[node]))
        .limit(3)
        .toList();
  }
}
