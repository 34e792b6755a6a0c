package org.pathmark.generator.selectivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pathmark.generator.schema.Distribution.UNSPECIFIED;
import static org.pathmark.generator.selectivity.SelectivityOperator.CROSS;
import static org.pathmark.generator.selectivity.SelectivityOperator.DIAMOND;
import static org.pathmark.generator.selectivity.SelectivityOperator.EQUAL;
import static org.pathmark.generator.selectivity.SelectivityOperator.GREATER;
import static org.pathmark.generator.selectivity.SelectivityOperator.LESS;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

/** The worked examples of section 5.2, on the schema of Example 3.3. */
class PaperExamplesTest {
  private static final Distribution U = new Distribution.Uniform(1, 2);
  private static final Distribution G = new Distribution.Gaussian(2, 1);
  private static final Distribution Z = new Distribution.Zipfian(2.5);
  private static final Schema SCHEMA =
      new Schema(
          List.of(
              new NodeType("T1", new Quantity.Proportion(0.6)),
              new NodeType("T2", new Quantity.Proportion(0.2)),
              new NodeType("T3", new Quantity.Fixed(1))),
          List.of(new Predicate("a", null), new Predicate("b", null)),
          List.of(
              new Constraint("T1", "a", "T1", Z, G),
              new Constraint("T1", "b", "T2", G, U),
              new Constraint("T2", "b", "T2", UNSPECIFIED, G),
              new Constraint("T2", "b", "T3", U, UNSPECIFIED)));
  private static final Step A = new Step("a", false);
  private static final Step B = new Step("b", false);

  private final SchemaGraph graph = new SchemaGraph(SCHEMA);

  private static Triple growing(SelectivityOperator operator) {
    return new Triple(true, operator, true);
  }

  private int node(int type, SelectivityOperator operator) {
    SchemaGraph.Node wanted = new SchemaGraph.Node(type - 1, new Triple(true, operator, type != 3));
    return IntStream.range(0, graph.size())
        .filter(n -> graph.node(n).equals(wanted))
        .findFirst()
        .orElseThrow();
  }

  private List<Integer> follow(int node, Step step) {
    return graph.edges(node).stream()
        .filter(e -> e.link().step().equals(step))
        .map(SchemaGraph.Edge::target)
        .toList();
  }

  @Test
  void theTablesOfFigure7() {
    String symbols = "=<>◇×";
    List<String> disjunction = List.of("=<>◇×", "<<◇◇×", ">◇>◇×", "◇◇◇◇×", "×××××");
    List<String> concatenation = List.of("=<>◇×", "<<×××", ">◇>◇×", "◇◇×××", "×××××");
    List<SelectivityOperator> all = List.of(EQUAL, LESS, GREATER, DIAMOND, CROSS);
    for (int row = 0; row < 5; row++) {
      for (int column = 0; column < 5; column++) {
        assertThat(all.get(column).or(all.get(row)))
            .isEqualTo(all.get(symbols.indexOf(disjunction.get(row).charAt(column))));
        assertThat(all.get(column).then(all.get(row)))
            .isEqualTo(all.get(symbols.indexOf(concatenation.get(row).charAt(column))));
      }
    }
  }

  @Test
  void theTriplesOfSingleLabels() {
    assertThat(SchemaLink.allOf(SCHEMA))
        .extracting(SchemaLink::triple)
        .containsExactly(
            growing(LESS),
            growing(GREATER),
            growing(EQUAL),
            growing(EQUAL),
            growing(EQUAL),
            growing(EQUAL),
            new Triple(true, GREATER, false),
            new Triple(false, LESS, true));
  }

  @Test
  void aFixedTypeDecidesTheOperator() {
    assertThat(new Triple(false, CROSS, false).operator()).isEqualTo(EQUAL);
    assertThat(new Triple(false, DIAMOND, true).operator()).isEqualTo(LESS);
    assertThat(new Triple(true, CROSS, false).operator()).isEqualTo(GREATER);
    assertThat(new Triple(false, EQUAL, false).selectivity()).isEqualTo(SelectivityClass.CONSTANT);
  }

  @Test
  void theClosureOfKnowsIsQuadratic() {
    assertThat(growing(DIAMOND).selectivity()).isEqualTo(SelectivityClass.LINEAR);
    assertThat(growing(DIAMOND).star().selectivity()).isEqualTo(SelectivityClass.QUADRATIC);
  }

  @Test
  void theSchemaGraphOfFigure8() {
    assertThat(follow(node(1, EQUAL), A)).containsExactly(node(1, LESS));
    assertThat(follow(node(1, LESS), A)).containsExactly(node(1, LESS));
    assertThat(follow(node(1, LESS), A.reversed())).containsExactly(node(1, DIAMOND));
    assertThat(follow(node(1, DIAMOND), A.reversed())).containsExactly(node(1, DIAMOND));
    assertThat(follow(node(1, EQUAL), B)).containsExactly(node(2, EQUAL));
    assertThat(follow(node(2, EQUAL), B)).containsExactly(node(2, EQUAL), node(3, GREATER));
    assertThat(follow(node(2, EQUAL), B.reversed())).contains(node(1, EQUAL));
    assertThat(follow(node(3, GREATER), B.reversed())).containsExactly(node(2, CROSS));
    assertThat(follow(node(2, CROSS), B)).contains(node(3, GREATER));
  }

  @Test
  void theDistanceMatrixAndTheSelectivityGraphOfFigure9() {
    DistanceMatrix distances = new DistanceMatrix(graph);
    assertThat(distances.distance(node(1, EQUAL), node(2, CROSS))).isEqualTo(3);
    assertThat(distances.distance(node(2, CROSS), node(1, EQUAL)))
        .isEqualTo(DistanceMatrix.UNREACHABLE);
    SelectivityGraph selectivity = new SelectivityGraph(graph, 1, 4);
    assertThat(selectivity.successors(node(1, EQUAL), false))
        .contains(node(1, EQUAL), node(2, EQUAL), node(3, GREATER), node(2, CROSS));
    assertThat(selectivity.successors(node(2, CROSS), false))
        .contains(node(2, CROSS), node(3, GREATER))
        .doesNotContain(node(1, EQUAL), node(2, EQUAL));
    assertThat(new SelectivityGraph(graph, 1, 2).successors(node(1, EQUAL), false))
        .doesNotContain(node(2, CROSS));
  }

  @Test
  void theLinearChainOfThreeConjuncts() {
    Triple chain = growing(EQUAL).then(growing(GREATER)).then(growing(EQUAL));
    assertThat(chain).isEqualTo(growing(GREATER));
    assertThat(chain.selectivity()).isEqualTo(SelectivityClass.LINEAR);
  }

  @Test
  void theWeightedDrawIsUniformOverWalks() {
    // From 0 to 3 in three moves: 0113, 0123, 0133 and 0233.
    int[][] moves = {{1, 2}, {1, 2, 3}, {3}, {3}};
    WeightedWalks walks = new WeightedWalks(4, 3, (node, left) -> moves[node], node -> node == 3);
    assertThat(walks.count(0, 3)).isEqualTo(4);
    Random random = new Random(1);
    Map<String, Integer> seen = new HashMap<>();
    for (int draw = 0; draw < 8000; draw++) {
      StringBuilder walk = new StringBuilder("0");
      int node = 0;
      for (int left = 3; left > 0; left--) {
        node = moves[node][walks.drawMove(node, left, random)];
        walk.append(node);
      }
      seen.merge(walk.toString(), 1, Integer::sum);
    }
    assertThat(seen).containsOnlyKeys("0113", "0123", "0133", "0233");
    assertThat(seen.values()).allSatisfy(count -> assertThat(count).isCloseTo(2000, within(150)));
  }
}
