package org.pathmark.adapter.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pathmark.adapter.api.EngineException;

/**
 * A cluster is played by the numbers of cores that it gives when asked, of which the last stays.
 */
class ClusterCoresTest {
  private final ClusterCores cores =
      new ClusterCores(Duration.ofMillis(400), Duration.ofSeconds(1));

  @Test
  void waitsForLateExecutorsAndForAsManyAfterARestart() throws EngineException {
    assertThat(coresAfterWaiting(4, 8, 12)).isEqualTo(12);
    assertThat(coresAfterWaiting(4, 4, 8, 12)).isEqualTo(12);
  }

  @Test
  void refusesARestartWithOtherCores() throws EngineException {
    coresAfterWaiting(8);
    assertThatThrownBy(() -> coresAfterWaiting(4)).hasMessageContainingAll("8 cores", "gives 4");
    assertThatThrownBy(() -> coresAfterWaiting(12)).hasMessageContaining("spark.cores.max");
  }

  private int coresAfterWaiting(Integer... counts) throws EngineException {
    Deque<Integer> coming = new ArrayDeque<>(List.of(counts));
    int[] last = {0};
    cores.await(() -> last[0] = coming.size() > 1 ? coming.remove() : coming.element());
    return last[0];
  }
}
