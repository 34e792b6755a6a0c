package org.pathmark.generator.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.EdgeChange.Edge;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

class ChangedGraphTest {
  private static final int NODES = 60;
  private static final List<String> LABELS = List.of("a", "b");
  private static final List<Query> QUERIES =
      Stream.of(
              "(?x, ?y) <- (?x, a, ?y)",
              "(?x, ?y) <- (?y, b, ?x)",
              "(?x, ?y) <- (?x, (a)*, ?y)",
              "(?y) <- (3, (a.b-)+, ?y)",
              "(?x, ?z) <- (?x, a+, ?y), (?y, b-, ?z)")
          .map(Ucrpq::parse)
          .toList();

  private record Edges(Set<Edge> all) implements Graph {
    @Override
    public List<String> labels() {
      return LABELS;
    }

    @Override
    public long nodeCount() {
      return NODES;
    }

    @Override
    public String nodeName(long id) {
      return Long.toString(id);
    }

    @Override
    public OptionalLong nodeId(String name) {
      return OptionalLong.of(Long.parseLong(name));
    }

    @Override
    public void forEachEdge(EdgeSink sink) throws IOException {
      for (Edge edge : all) {
        sink.edge(edge.source(), LABELS.indexOf(edge.label()), edge.target());
      }
    }
  }

  @Test
  void anEvaluatorAfterAChangeAnswersAsOneOfTheChangedGraph() {
    Random random = new Random(24);
    for (int round = 0; round < 300; round++) {
      int nodes = round % 2 == 0 ? 6 : NODES;
      Set<Edge> before = new LinkedHashSet<>(edges(random, nodes, random.nextInt(30)));
      List<Edge> removed = new ArrayList<>(edges(random, nodes, 2));
      before.stream().filter(edge -> random.nextInt(4) == 0).forEach(removed::add);
      List<Edge> added = new ArrayList<>(edges(random, nodes, random.nextInt(4)));
      added.removeAll(removed);
      Set<Edge> after = new LinkedHashSet<>(before);
      removed.forEach(after::remove);
      after.addAll(added);

      Evaluator original = Evaluator.of(new Edges(before));
      Evaluator changed = original.after(new EdgeChange(removed, added));

      assertThat(answers(changed)).isEqualTo(answers(Evaluator.of(new Edges(after))));
      assertThat(answers(original)).isEqualTo(answers(Evaluator.of(new Edges(before))));
    }
  }

  private static List<Edge> edges(Random random, int nodes, int count) {
    return Stream.generate(
            () ->
                new Edge(
                    random.nextInt(nodes), LABELS.get(random.nextInt(2)), random.nextInt(nodes)))
        .limit(count)
        .toList();
  }

  private static List<String> answers(Evaluator evaluator) {
    return evaluator.inParallel(
        QUERIES,
        query -> {
          List<String> rows = new ArrayList<>();
          evaluator.forEachAnswer(query, Budget.DEFAULT, row -> rows.add(Arrays.toString(row)));
          Collections.sort(rows);
          return evaluator.count(query) + " " + rows;
        });
  }
}
