package org.pathmark.harness.history;

import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.GraphKey;

/**
 * What a series of times is about: a query on a graph, a workload on a graph, or a whole engine.
 *
 * @param graph null for an engine that ran on several
 * @param workload null for a whole engine
 * @param query null for a workload or a whole engine
 */
record Subject(
    String engine, @Nullable GraphKey graph, @Nullable String workload, @Nullable Integer query) {
  Subject wholeWorkload() {
    return new Subject(engine, graph, workload, null);
  }

  Subject of(String otherEngine) {
    return new Subject(otherEngine, graph, workload, query);
  }

  /** A name without the engine, such as "Rec 3 on bib 2K". */
  String title(boolean withSeed) {
    return title(query == null ? "" : query.toString(), withSeed);
  }

  /** The same, with another word in place of the query's number. */
  String title(String word, boolean withSeed) {
    if (graph == null || workload == null) {
      return "all queries";
    }
    return workload
        + (word.isEmpty() ? "" : " " + word)
        + " on "
        + graph.scenario()
        + " "
        + Figures.size(graph.nodes())
        + (withSeed ? " (seed " + graph.seed() + ")" : "");
  }
}
