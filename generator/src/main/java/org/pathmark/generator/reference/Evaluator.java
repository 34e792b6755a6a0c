package org.pathmark.generator.reference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.*;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.*;

/** Answers queries on one graph exactly. Several threads may use it at once. */
public final class Evaluator {
  private final Graph graph;
  private final Map<Step, Map<Long, List<Long>>> edges = new HashMap<>();
  private final Set<Long> nodes = new HashSet<>();

  private Evaluator(Graph graph) {
    this.graph = graph;
  }

  /** Reads and indexes the graph. */
  public static Evaluator of(Graph graph) {
    Evaluator evaluator = new Evaluator(graph);
    try {
      graph.forEachEdge(
          (source, label, target) -> {
            evaluator.add(source, new Step(graph.labels().get(label), false), target);
            evaluator.add(target, new Step(graph.labels().get(label), true), source);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return evaluator;
  }

  /** The number of distinct head tuples, or empty if the default budget does not suffice. */
  public Optional<BigInteger> count(Query query) {
    return count(query, Budget.DEFAULT);
  }

  /** The number of distinct head tuples, or empty if the budget does not suffice. */
  public Optional<BigInteger> count(Query query, Budget budget) {
    return answers(query, budget).map(answers -> BigInteger.valueOf(answers.size()));
  }

  /** The count of a query, or empty if the work does not suffice. */
  public Optional<Estimate> estimate(Query query, long work, long seed) {
    return answers(query, Budget.ofWork(work)).map(a -> new Estimate(a.size(), true, a.size()));
  }

  /** Whether the query has an answer, or empty if the budget does not suffice. */
  public Optional<Boolean> hasAnswer(Query query, Budget budget) {
    return answers(query, budget).map(answers -> !answers.isEmpty());
  }

  /** The ids, in ascending order, that the first head variable takes in the answers. */
  public Optional<long[]> firstHeadValues(Query query, Budget budget) {
    return answers(query, budget)
        .map(all -> all.stream().mapToLong(row -> row.get(0)).distinct().sorted().toArray());
  }

  private void add(long from, Step step, long to) {
    nodes.add(from);
    edges
        .computeIfAbsent(step, unused -> new HashMap<>())
        .computeIfAbsent(from, unused -> new ArrayList<>())
        .add(to);
  }

  private Optional<Set<List<Long>>> answers(Query query, Budget budget) {
    Set<List<Long>> answers = new HashSet<>();
    for (Rule rule : query.rules()) {
      Set<Map<Term, Long>> rows = Set.of(Map.of());
      Set<Term> needed = new HashSet<>();
      for (int i = 0; i < rule.body().size(); i++) {
        Conjunct conjunct = rule.body().get(i);
        needed.clear();
        needed.addAll(rule.head());
        for (Conjunct later : rule.body().subList(i + 1, rule.body().size())) {
          needed.add(later.source());
          needed.add(later.target());
        }
        Set<Map<Term, Long>> next = new HashSet<>();
        Map<Long, Set<Long>> images = new HashMap<>();
        for (Map<Term, Long> row : rows) {
          for (long from : values(conjunct.source(), row)) {
            Map<Term, Long> half = new HashMap<>(row);
            half.put(conjunct.source(), from);
            Set<Long> allowed = values(conjunct.target(), half);
            for (long to : images.computeIfAbsent(from, f -> image(f, conjunct.expression()))) {
              if (allowed.contains(to)) {
                Map<Term, Long> full = new HashMap<>(half);
                full.put(conjunct.target(), to);
                full.keySet().retainAll(needed);
                next.add(full);
              }
            }
            if (next.size() > Math.min(budget.work(), budget.bytes() / 256)) {
              return Optional.empty();
            }
          }
        }
        rows = next;
      }
      rows.forEach(row -> answers.add(rule.head().stream().map(row::get).toList()));
    }
    return Optional.of(answers);
  }

  private Set<Long> values(Term term, Map<Term, Long> row) {
    if (term instanceof Term.Constant constant) {
      long id = graph.nodeId(constant.node()).orElse(-1);
      return nodes.contains(id) ? Set.of(id) : Set.of();
    }
    Long bound = row.get(term);
    return bound == null ? nodes : Set.of(bound);
  }

  private Set<Long> image(long from, Expression expression) {
    Set<Long> seen = new HashSet<>(expression.star() ? Set.of(from) : Set.of());
    Set<Long> frontier = Set.of(from);
    do {
      Set<Long> found = new HashSet<>();
      for (LabelPath path : expression.disjuncts()) {
        Set<Long> at = frontier;
        for (Step step : path.steps()) {
          Set<Long> next = new HashSet<>();
          for (long node : at) {
            next.addAll(edges.getOrDefault(step, Map.of()).getOrDefault(node, List.of()));
          }
          at = next;
        }
        found.addAll(at);
      }
      found.removeIf(node -> !seen.add(node));
      frontier = found;
    } while (expression.star() && !frontier.isEmpty());
    return seen;
  }
}
