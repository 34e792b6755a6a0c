package org.pathmark.adapter.spark.job;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.format.Configurations;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.Matching;

/** All that an executor is told of a graph. */
record Recipe(String yaml, long nodes, long seed, Matching matching) implements Serializable {
  /** An executor runs many tasks of one graph, and plans it once. */
  private static final AtomicReference<Map.@Nullable Entry<Recipe, GeneratedGraph>> LAST =
      new AtomicReference<>();

  GeneratedGraph graph() {
    Map.Entry<Recipe, GeneratedGraph> last = LAST.get();
    if (last == null || !last.getKey().equals(this)) {
      var schema = Configurations.parse("graph.yaml", yaml).schema();
      last = Map.entry(this, GeneratedGraph.of(schema, nodes, seed, matching));
      LAST.set(last);
    }
    return last.getValue();
  }
}
