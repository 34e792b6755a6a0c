package org.pathmark.harness.hunt;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** A graph, as a list of distinct edges, and a query on it. */
record Case(List<Edge> edges, Query query) {
  Case {
    edges = List.copyOf(edges);
  }

  Case with(Query other) {
    return new Case(edges, other);
  }

  /** The nodes, in the order in which they first occur. */
  List<String> nodes() {
    return edges.stream()
        .flatMap(edge -> Stream.of(edge.source(), edge.target()))
        .distinct()
        .toList();
  }

  /** The labels of the query and then those of the graph. */
  List<String> labels() {
    return Stream.concat(QueryParts.labels(query).stream(), edges.stream().map(Edge::label))
        .distinct()
        .toList();
  }

  /** This case with each node replaced, in the graph and the query. Nodes may become one. */
  Case mapNodes(UnaryOperator<String> rename) {
    return new Case(
        edges.stream()
            .map(e -> new Edge(rename.apply(e.source()), e.label(), rename.apply(e.target())))
            .distinct()
            .toList(),
        query.mapConstants(rename));
  }

  /** The same for the labels. */
  Case mapLabels(UnaryOperator<String> rename) {
    return new Case(
        edges.stream()
            .map(e -> new Edge(e.source(), rename.apply(e.label()), e.target()))
            .distinct()
            .toList(),
        query.mapLabels(rename));
  }

  /** This case with each node named by the id that an engine knows it by. */
  Case numbered() {
    Graph graph = Edge.graphOf(edges);
    return mapNodes(name -> Long.toString(graph.nodeId(name).orElse(graph.nodeCount())));
  }

  /** This case with numbered nodes, the labels a, b, c and the variables x, y, z. */
  Case withPlainNames() {
    List<String> labels = labels();
    Case renamed = numbered().mapLabels(label -> QueryParts.plainLabel(labels.indexOf(label)));
    return renamed.with(QueryParts.withPlainVariables(renamed.query()));
  }
}
