package org.pathmark.harness.reproduce;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.harness.statistics.Growth;

/**
 * The counts of one workload's queries over graphs of growing size.
 *
 * @param queries each query that claims a class
 * @param notes what the generator said of the workload
 */
record Counts(List<Counted> queries, List<String> notes) {
  /** How far an exponent may lie from its class. */
  static final double TOLERANCE = 0.25;

  /** A query with its count by nodes. A size at which the evaluator gave up is absent. */
  record Counted(
      int number, SelectivityClass claimed, String formula, Map<Long, BigInteger> counts) {
    Counted {
      counts = new TreeMap<>(counts);
    }

    Optional<Growth> growth() {
      Map<Long, Double> sizes = new TreeMap<>();
      counts.forEach((nodes, count) -> sizes.put(nodes, count.doubleValue()));
      return Growth.fit(sizes);
    }

    boolean everEmpty() {
      return counts.containsValue(BigInteger.ZERO);
    }

    boolean keepsItsClass() {
      return !everEmpty()
          && growth()
              .filter(g -> Math.abs(g.exponent() - claimed.exponent()) <= TOLERANCE)
              .isPresent();
    }
  }

  List<Counted> of(SelectivityClass selectivity) {
    return queries.stream().filter(query -> query.claimed() == selectivity).toList();
  }
}
