package org.pathmark.adapter.spark.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.export.GraphFormat;
import org.pathmark.generator.export.GraphText;
import org.pathmark.generator.format.Configuration;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;

class RecipeTest {
  @Test
  void partsWrittenFromARecipeKeepHierarchiesSymmetryAndLocality() throws IOException {
    Configuration configuration =
        Configurations.parse(
            "test",
            """
            types: [a, b]
            predicates:
              up: {hierarchy: up, locality: 70%}
              down: {inverse-of: up}
              near: {symmetric: true}
              likes: {locality: 35%}
            constraints:
              - {source: a, predicate: up, target: a, out: {histogram: {0: 1, 1: 99}}, levels: [1, 9]}
              - {source: b, predicate: up, target: b, multiplicity: "?", depth: 5, cycles: 0.3%}
              - {source: a, predicate: likes, target: b, multiplicity: 1}
              - {source: b, predicate: near, target: a, multiplicity: "?", out-ranks: {order: x}}
              - {source: a, predicate: near, target: a, out: {zipfian: {exponent: 2.2}}}
            """);
    GraphText local =
        GraphText.edges(
            GeneratedGraph.of(configuration.schema(), 200_000, 7, Matching.STRETCH),
            GraphFormat.EDGES);
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    local.write(0, local.chunkCount(), false, whole);

    Recipe recipe = new Recipe(Configurations.yaml(configuration), 200_000, 7, Matching.STRETCH);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (Part part : Part.split(recipe.graph().chunkCount())) {
      part.write(GraphText.edges(recipe.graph(), GraphFormat.EDGES), false, joined);
    }

    assertThat(whole.size()).isPositive();
    assertThat(Arrays.mismatch(joined.toByteArray(), whole.toByteArray())).isEqualTo(-1);
  }
}
