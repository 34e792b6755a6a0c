package org.pathmark.harness.hunt;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.Query;

/**
 * Several cases in one graph, so that one load serves them all. Each has labels and constants of
 * its own, and its negated sets exclude the labels of the others.
 *
 * <p>The empty path still matches the nodes of every case, and the engine sees other ids and other
 * statistics. So a failure in a batch is only a hint that the case fails alone.
 *
 * @param queries the query of each case, in order
 */
record Batch(List<Edge> edges, List<Query> queries) {
  static Batch of(List<Case> cases) {
    List<Case> copies = new ArrayList<>();
    for (Case each : cases) {
      String suffix = "c" + copies.size();
      // The other nodes are shared, or a product of empty paths would have too many answers.
      List<String> constants = QueryParts.constants(each.query());
      copies.add(
          each.mapLabels(label -> label + suffix)
              .mapNodes(node -> node + (constants.contains(node) ? suffix : "n")));
    }
    List<Edge> edges = copies.stream().flatMap(copy -> copy.edges().stream()).toList();
    List<String> labels = edges.stream().map(Edge::label).distinct().toList();
    return new Batch(edges, copies.stream().map(copy -> confined(copy, labels)).toList());
  }

  private static Query confined(Case copy, List<String> allLabels) {
    return QueryParts.mapLeaves(
        copy.query(),
        leaf -> {
          if (!(leaf instanceof Negated negated)) {
            return leaf;
          }
          List<String> excluded = new ArrayList<>(allLabels);
          excluded.removeAll(copy.labels());
          excluded.addAll(0, negated.labels());
          return new Negated(excluded, negated.inverse());
        });
  }
}
