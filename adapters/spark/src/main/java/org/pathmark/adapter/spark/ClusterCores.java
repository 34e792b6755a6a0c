package org.pathmark.adapter.spark;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.pathmark.adapter.api.EngineException;

/**
 * Waits for a remote cluster's executors. They register one by one and the master does not say how
 * many will come, yet the number of shuffle partitions follows from their cores.
 */
final class ClusterCores {
  private static final int POLLS_IN_QUIET = 20;

  /** Asks the driver how many cores have registered. */
  @FunctionalInterface
  interface Counter {
    int cores() throws EngineException;
  }

  private final Duration quiet;
  private final Duration limit;
  private int first;

  /**
   * @param quiet how long no executor must have joined for the cluster to count as complete
   * @param limit how long a restart waits for the cores of the first start
   */
  ClusterCores(Duration quiet, Duration limit) {
    this.quiet = quiet;
    this.limit = limit;
  }

  /** Waits until no more cores come or, after a restart, until there are as many as at first. */
  void await(Counter counter) throws EngineException {
    long start = System.nanoTime();
    long changed = start;
    int cores = counter.cores();
    while (first == 0 ? System.nanoTime() - changed < quiet.toNanos() : cores < first) {
      if (first > 0 && System.nanoTime() - start > limit.toNanos()) {
        break;
      }
      LockSupport.parkNanos(quiet.toNanos() / POLLS_IN_QUIET);
      int now = counter.cores();
      if (now != cores) {
        cores = now;
        changed = System.nanoTime();
      }
    }
    if (first > 0 && cores != first) {
      throw new EngineException(
          "the cluster gave Spark %s cores at first and now gives %s, so the times would not compare; set spark.cores.max to a number that it can always give"
              .formatted(first, cores));
    }
    first = cores;
  }
}
