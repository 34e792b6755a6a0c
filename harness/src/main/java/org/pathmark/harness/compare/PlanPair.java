package org.pathmark.harness.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The plans that two runs saved for a query, with the lines marked that only one of them has.
 *
 * @param formula the query's text
 * @param changed whether they differ in more than their numbers, which are mostly estimates
 */
record PlanPair(String formula, List<Line> base, List<Line> next, boolean changed) {

  /** Numbers, and the characters with which engines draw trees and tables. */
  private static final Pattern INCIDENTAL = Pattern.compile("[\\d\\s.,|+>\\-\\u2500-\\u257f]+");

  record Line(String text, boolean differs) {}

  static PlanPair of(String formula, String base, String next) {
    return new PlanPair(
        formula, marked(base, next), marked(next, base), !steps(base).equals(steps(next)));
  }

  private static List<Line> marked(String own, String other) {
    Map<String, Integer> unmatched = new HashMap<>();
    steps(other).forEach(step -> unmatched.merge(step, 1, Integer::sum));
    List<Line> lines = new ArrayList<>();
    for (String line : own.lines().toList()) {
      String step = step(line);
      lines.add(new Line(line, !step.isEmpty() && unmatched.merge(step, -1, Integer::sum) < 0));
    }
    return lines;
  }

  private static List<String> steps(String plan) {
    return plan.lines().map(PlanPair::step).filter(step -> !step.isEmpty()).toList();
  }

  private static String step(String line) {
    return INCIDENTAL.matcher(line).replaceAll("");
  }
}
