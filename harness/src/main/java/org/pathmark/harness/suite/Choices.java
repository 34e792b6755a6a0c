package org.pathmark.harness.suite;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.workload.SelectivityMode;
import org.pathmark.harness.results.Protocol.Cold;

/**
 * What the flags, a suite or one of its scenarios say. Each field has the meaning of the suite's
 * key of that name, and is null where nothing is said.
 */
public final class Choices {
  public @Nullable String scenario;
  public @Nullable Path graph;
  public @Nullable List<Path> queries;
  public @Nullable List<Long> sizes;
  public @Nullable List<Long> seeds;
  public @Nullable List<String> workloads;
  public @Nullable Integer perClass;
  public @Nullable Matching matching;
  public @Nullable SelectivityMode selectivity;
  public @Nullable List<EngineSpec> engines;
  public @Nullable Long memory;
  public @Nullable Duration timeout;
  public @Nullable Cold cold;
  public @Nullable Integer repetitions;
  public @Nullable Integer rounds;
  public @Nullable Boolean interleave;
  public @Nullable Boolean skipAfterTimeout;
  public @Nullable Boolean explain;
  public @Nullable Long evaluatorBudget;
  public @Nullable Styles style;
  public @Nullable String columns;
  public @Nullable String label;
  public @Nullable Boolean skipRefused;
  public @Nullable Integer starts;
  public @Nullable Duration decide;
  public @Nullable Double threshold;
  public @Nullable String tag;

  @Nullable Duration warmUp;
  boolean optional;

  /** Whether anything is said of which graphs and queries a scenario gives. */
  boolean choosesData() {
    return Stream.of(queries, sizes, workloads, perClass, selectivity, starts)
        .anyMatch(Objects::nonNull);
  }

  /** Sets the limit on a warm-up from a time such as {@code 30s}, or from {@code 0} for none. */
  public void warmUp(String time) {
    warmUp = WarmUpTime.parse(time);
  }
}
