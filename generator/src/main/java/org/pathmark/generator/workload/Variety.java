package org.pathmark.generator.workload;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Step;

/** Remembers what a workload has tried and taken, so that its queries differ. */
final class Variety {
  private final Set<Set<Object>> tried = new HashSet<>();
  private final Map<Step, Integer> uses = new HashMap<>();

  /** Whether the query is new, the order of rules and disjuncts aside, and repeats no rule. */
  boolean isNew(Query query) {
    Set<Object> key = key(query);
    return key.size() == query.rules().size() && !tried.contains(key);
  }

  void markTried(Query query) {
    tried.add(key(query));
  }

  void markTaken(Query query) {
    steps(query).forEach(step -> uses.merge(step, 1, Integer::sum));
  }

  /** How many taken queries use each of this query's steps, on average. */
  double familiarity(Query query) {
    return steps(query).stream().mapToInt(step -> uses.getOrDefault(step, 0)).average().orElse(0);
  }

  private static Set<Step> steps(Query query) {
    return query.rules().stream()
        .flatMap(rule -> rule.body().stream())
        .flatMap(conjunct -> conjunct.expression().disjuncts().stream())
        .flatMap(path -> path.steps().stream())
        .collect(Collectors.toSet());
  }

  private static Set<Object> key(Query query) {
    Set<Object> rules = new HashSet<>();
    for (Rule rule : query.rules()) {
      List<?> body =
          rule.body().stream()
              .map(
                  conjunct ->
                      List.of(
                          conjunct.source(),
                          conjunct.target(),
                          conjunct.expression().star(),
                          Set.copyOf(conjunct.expression().disjuncts())))
              .toList();
      rules.add(List.of(rule.head(), body));
    }
    return rules;
  }
}
