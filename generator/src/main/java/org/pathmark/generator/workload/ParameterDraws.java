package org.pathmark.generator.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Conjunct;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.QueryParameters;
import org.pathmark.generator.query.Rule;
import org.pathmark.generator.query.Term;
import org.pathmark.generator.reference.Budget;
import org.pathmark.generator.reference.Evaluator;

/** Draws nodes for the parameters of a query, as {@link FixedStarts} draws starts. */
public final class ParameterDraws {
  private final Graph graph;
  private final Evaluator evaluator;
  private final long seed;

  /** Takes the graph together with its evaluator, so that a large graph is indexed only once. */
  public ParameterDraws(Graph graph, Evaluator evaluator, long seed) {
    this.graph = graph;
    this.evaluator = evaluator;
    this.seed = Draws.derive(seed, "parameters");
  }

  /**
   * Up to {@code wanted} different rows, each with a node for every parameter, for which the query
   * has an answer. The first parameter is a start from one of the bands where there are enough of
   * those, and each further one is drawn evenly from the nodes that still give an answer.
   *
   * @throws IllegalArgumentException if some rule of the query lacks one of the parameters
   */
  public List<Map<String, String>> rows(Query query, int wanted) {
    List<String> names = List.copyOf(QueryParameters.of(query).keySet());
    Query open = withParametersInHead(query, names);
    Random random = new Random(seed);
    Set<String> firsts = new LinkedHashSet<>();
    new FixedStarts(graph, evaluator, seed)
        .choose(open, wanted, shortfall -> {})
        .forEach(start -> firsts.add(start.node()));
    if (firsts.size() < wanted) {
      sample(open, wanted, random).forEach(firsts::add);
    }
    List<Map<String, String>> rows = new ArrayList<>();
    for (String first : firsts.stream().limit(wanted).toList()) {
      Map<String, String> row = new LinkedHashMap<>(Map.of(names.get(0), first));
      Query rest = Heads.bindFirst(open, first);
      for (String name : names.subList(1, names.size())) {
        Optional<String> node = sample(rest, 1, random).findFirst();
        if (node.isEmpty()) {
          break;
        }
        row.put(name, node.get());
        rest = Heads.bindFirst(rest, node.get());
      }
      if (row.size() == names.size()) {
        rows.add(row);
      }
    }
    return rows;
  }

  private Stream<String> sample(Query query, int size, Random random) {
    long[] values = evaluator.firstHeadValues(query, Budget.DEFAULT).orElse(new long[0]);
    return Arrays.stream(Draws.sample(values, size, random)).mapToObj(graph::nodeName);
  }

  /** A parameter's variable has the name of its constant, which no other variable can have. */
  private static Query withParametersInHead(Query query, List<String> names) {
    UnaryOperator<Term> open =
        end ->
            end instanceof Term.Constant constant
                ? QueryParameters.name(constant.node())
                    .<Term>map(ParameterDraws::variable)
                    .orElse(end)
                : end;
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : query.rules()) {
      if (QueryParameters.of(new Query(List.of(rule))).size() < names.size()) {
        throw new IllegalArgumentException("not every rule of the union has every parameter");
      }
      rules.add(
          new Rule(
              Stream.concat(names.stream().map(ParameterDraws::variable), rule.head().stream())
                  .toList(),
              rule.body().stream()
                  .map(c -> new Conjunct(open.apply(c.source()), c.path(), open.apply(c.target())))
                  .toList()));
    }
    return new Query(rules);
  }

  private static Term.Variable variable(String parameter) {
    return new Term.Variable(QueryParameters.term(parameter, List.of()).node());
  }
}
