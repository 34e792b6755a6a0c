package org.pathmark.adapter.cypher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SeenNodesTest {
  @Test
  void ranksAreThePositionsAmongTheSortedIds() {
    Random random = new Random(1);
    long[] ids =
        LongStream.concat(random.longs(500, 0, 700), random.longs(50, 0, Long.MAX_VALUE)).toArray();
    SeenNodes seen = new SeenNodes();
    LongStream.of(ids).forEach(seen::add);
    long[] sorted = LongStream.of(ids).distinct().sorted().toArray();
    assertThat(seen.ascending().toArray()).isEqualTo(sorted);
    assertThat(LongStream.of(sorted).map(seen.ranks()).toArray())
        .isEqualTo(LongStream.range(0, sorted.length).toArray());
  }
}
