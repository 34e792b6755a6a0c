package org.pathmark.generator.workload;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.pathmark.generator.selectivity.SelectivityClass;

/**
 * What a workload should hold: the query workload configuration of section 3.3.
 *
 * @param name the name by which commands and suites pick it
 * @param queries the number of queries
 * @param arity head variables a query
 * @param rules rules a query
 * @param conjuncts conjuncts a rule
 * @param disjuncts paths a conjunct
 * @param length steps a path
 * @param recursion the probability that a conjunct has a star
 * @param shapes the relative weight of each shape; with none, all queries are chains
 * @param selectivity the relative weight of each class among the binary queries; with none, their
 *     growth is left open
 */
public record WorkloadSpec(
    String name,
    int queries,
    Range arity,
    Range rules,
    Range conjuncts,
    Range disjuncts,
    Range length,
    double recursion,
    Map<Shape, Double> shapes,
    Map<SelectivityClass, Double> selectivity) {
  public WorkloadSpec {
    if (queries < 0) {
      throw new IllegalArgumentException("the number of queries must be at least 0");
    }
    if (rules.max() < 1 || conjuncts.max() < 1 || disjuncts.max() < 1) {
      throw new IllegalArgumentException("a query needs a rule, a conjunct and a disjunct");
    }
    if (!(recursion >= 0 && recursion <= 1)) {
      throw new IllegalArgumentException("the probability of recursion must be from 0 to 1");
    }
    shapes = positiveWeights(shapes);
    selectivity = positiveWeights(selectivity);
  }

  private static <K extends Enum<K>> Map<K, Double> positiveWeights(Map<K, Double> weights) {
    Map<K, Double> ordered = new TreeMap<>(weights);
    if (!ordered.values().stream().allMatch(weight -> weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException("a weight must be at least 0");
    }
    ordered.values().removeIf(weight -> weight == 0);
    return Collections.unmodifiableMap(ordered);
  }
}
