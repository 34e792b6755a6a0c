package org.pathmark.generator.query;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The parameters of a query: ends that stand for a node which is given later. Until it is bound, a
 * parameter is a constant whose name no node can have, so whatever walks a query needs no third
 * kind of term.
 */
public final class QueryParameters {
  /** Half of a surrogate pair, which no decoded text holds alone. */
  private static final String MARK = "\uDFFF";

  private static final String BETWEEN_VALUES = " " + MARK;

  private QueryParameters() {}

  /** The end that stands for this parameter, with the values that its query lists, if any. */
  public static Term.Constant term(String name, List<String> listedValues) {
    return new Term.Constant(
        MARK
            + name
            + listedValues.stream().map(value -> BETWEEN_VALUES + value).collect(joining()));
  }

  /** The name of the parameter for which a constant's node stands, if it does. */
  public static Optional<String> name(String node) {
    return node.startsWith(MARK) ? Optional.of(parts(node).get(0)) : Optional.empty();
  }

  /** A query's parameters in the order of their first use, each with its listed values. */
  public static Map<String, List<String>> of(Query query) {
    Map<String, List<String>> found = new LinkedHashMap<>();
    for (Rule rule : query.rules()) {
      for (Conjunct conjunct : rule.body()) {
        for (Term end : List.of(conjunct.source(), conjunct.target())) {
          if (end instanceof Term.Constant constant && constant.node().startsWith(MARK)) {
            List<String> parts = parts(constant.node());
            found.putIfAbsent(parts.get(0), parts.subList(1, parts.size()));
          }
        }
      }
    }
    return found;
  }

  /** The query with a node in place of each parameter. The function takes the parameter's name. */
  public static Query bind(Query query, UnaryOperator<String> nodes) {
    return query.mapConstants(node -> name(node).map(nodes).orElse(node));
  }

  private static List<String> parts(String node) {
    return List.of(node.substring(MARK.length()).split(BETWEEN_VALUES, -1));
  }
}
