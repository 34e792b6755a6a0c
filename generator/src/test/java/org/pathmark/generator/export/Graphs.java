package org.pathmark.generator.export;

import static org.pathmark.generator.schema.Distribution.UNSPECIFIED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution.Gaussian;
import org.pathmark.generator.schema.Distribution.Uniform;
import org.pathmark.generator.schema.Distribution.Zipfian;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

/** A schema with awkward names that takes every way through the generator but giant rows. */
final class Graphs {
  static final String RIDER = "bus:rider";
  static final String STOP = "=Halt, \"nord\"";

  private static final List<String> LABELS =
      List.of("takes", "Takes", "fährt mit", "a,\"b\"\n#c", "not", "unused");

  private Graphs() {}

  static GeneratedGraph awkward(long nodes, long seed, Matching matching) {
    List<NodeType> types =
        List.of(
            new NodeType(RIDER, new Quantity.Proportion(1)),
            new NodeType(STOP, new Quantity.Fixed(4)));
    List<Constraint> constraints =
        List.of(
            new Constraint(RIDER, LABELS.get(0), RIDER, new Zipfian(2.1), new Zipfian(1.9)),
            new Constraint(
                RIDER, LABELS.get(1), RIDER, new Gaussian(3, 1), new Uniform(1, 4), true),
            new Constraint(RIDER, LABELS.get(2), STOP, new Uniform(2, 4), new Uniform(0, nodes)),
            new Constraint(STOP, LABELS.get(3), RIDER, UNSPECIFIED, new Gaussian(0.5, 1)),
            new Constraint(RIDER, LABELS.get(4), RIDER, new Uniform(0, 3), new Uniform(1, 2)),
            new Constraint(RIDER, LABELS.get(4), RIDER, new Uniform(0, 1), UNSPECIFIED));
    List<Predicate> predicates = LABELS.stream().map(label -> new Predicate(label, null)).toList();
    return GeneratedGraph.of(new Schema(types, predicates, constraints), nodes, seed, matching);
  }

  static GeneratedGraph awkward(long nodes) {
    return awkward(nodes, 1, Matching.STRETCH);
  }

  static GeneratedGraph withoutEdges() {
    List<NodeType> types = List.of(new NodeType("a", new Quantity.Proportion(1)));
    return GeneratedGraph.of(new Schema(types, List.of(), List.of()), 3, 1, Matching.STRETCH);
  }

  /** The edges in order, with names as the two functions spell them. */
  static List<List<String>> edges(
      Graph graph, UnaryOperator<String> node, UnaryOperator<String> label) throws IOException {
    List<List<String>> edges = new ArrayList<>();
    graph.forEachEdge(
        (source, name, target) ->
            edges.add(
                List.of(
                    node.apply(graph.nodeName(source)),
                    label.apply(graph.labels().get(name)),
                    node.apply(graph.nodeName(target)))));
    return edges;
  }

  static List<List<String>> edges(Graph graph) throws IOException {
    return edges(graph, name -> name, name -> name);
  }
}
