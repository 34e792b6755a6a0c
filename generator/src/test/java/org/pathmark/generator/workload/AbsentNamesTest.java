package org.pathmark.generator.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathmark.generator.format.Ucrpq;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.graph.MemoryGraph;

class AbsentNamesTest {
  private static final Graph GRAPH = MemoryGraph.builder().add("ann", "knows", "bo").build();

  private static WorkloadQuery query(String conjunct, String name) {
    return new WorkloadQuery(Ucrpq.parse("() <- " + conjunct), null, null, name);
  }

  @Test
  void namesEachAbsentLabelAndConstantWithItsQueries() {
    List<WorkloadQuery> queries =
        List.of(
            query("(ann, knows*, ?x)", null),
            query("(anne, knows.(likes + !(hates))+, ?x)", "q1.rq"),
            query("(?x, likes, \"bo \")", null));
    assertThat(AbsentNames.warnings(queries.subList(0, 1), GRAPH)).isEmpty();
    assertThat(AbsentNames.warnings(queries, GRAPH))
        .containsExactly(
            "the graph has no edge labelled likes, used by queries q1.rq, 2",
            "the graph has no edge labelled hates, used by query q1.rq",
            "the graph has no node named anne, used by query q1.rq",
            "the graph has no node named 'bo ', used by query 2");
  }

  @Test
  void takesFewLinesForThousandsOfNames() {
    List<WorkloadQuery> queries =
        IntStream.range(0, 3000)
            .mapToObj(i -> query("(n" + i + ", p" + i + ", ?x)", null))
            .toList();
    assertThat(AbsentNames.warnings(queries, GRAPH))
        .hasSize(12)
        .contains("the graph lacks 2995 more labels, used by queries 5, 6, 7 and 2992 more");
  }
}
