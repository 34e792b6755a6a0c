package org.pathmark.generator.internal.digraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DigraphTest {
  @Test
  void componentsAndAncestorsAgreeWithTheTransitiveClosure() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      int nodes = 1 + random.nextInt(12);
      int[] sources = random.ints(random.nextInt(20), 0, nodes).toArray();
      int[] targets = random.ints(sources.length, 0, nodes).toArray();
      boolean[][] reaches = new boolean[nodes][nodes];
      for (int from = 0; from < nodes; from++) {
        reaches[from][from] = true;
        for (int step = 0; step < nodes * sources.length; step++) {
          reaches[from][targets[step % sources.length]] |=
              reaches[from][sources[step % sources.length]];
        }
      }
      Digraph graph = new Digraph(nodes, sources, targets);
      int[] components = graph.components();
      double[] ancestors = graph.ancestorCounts(4);
      for (int from = 0; from < nodes; from++) {
        for (int to = 0; to < nodes; to++) {
          assertThat(components[from] == components[to])
              .isEqualTo(reaches[from][to] && reaches[to][from]);
          if (reaches[from][to]) {
            assertThat(components[from]).isGreaterThanOrEqualTo(components[to]);
            assertThat(ancestors[from]).isLessThanOrEqualTo(ancestors[to]);
          }
        }
      }
    }
  }

  @Test
  void aLongChainNeedsNoDeepStackAndHasItsAncestorsEstimated() {
    int nodes = 20_000;
    Digraph chain =
        new Digraph(
            nodes, IntStream.range(0, nodes - 1).toArray(), IntStream.range(1, nodes).toArray());

    assertThat(chain.components()[0]).isEqualTo(nodes - 1);
    assertThat(chain.ancestorCounts(32)[999]).isBetween(600.0, 1600.0);
  }
}
