package org.pathmark.adapter.api.plan;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.Graph;

/**
 * What a planner may know of a graph: figures for each label, and nothing of any answer or of any
 * one node. They take one pass over the edges, and about 2 kB for each label.
 */
public final class LabelStatistics {
  /** Those of no graph in particular. */
  public static final LabelStatistics UNKNOWN = new LabelStatistics(null);

  private final @Nullable Graph graph;
  private @Nullable Figures figures;

  /** The two ends of a set of edges. */
  record Ends(Degrees sources, Degrees targets) {
    Ends() {
      this(new Degrees(), new Degrees());
    }

    Ends reversed() {
      return new Ends(targets, sources);
    }
  }

  /**
   * The figures of a graph.
   *
   * @param all the edges of every label together
   * @param nodes how many nodes have an edge
   */
  record Figures(Map<String, Ends> labels, Ends all, double nodes) {
    private static final Ends NO_EDGES = new Ends();

    Ends of(String label) {
      return labels.getOrDefault(label, NO_EDGES);
    }
  }

  private LabelStatistics(@Nullable Graph graph) {
    this.graph = graph;
  }

  /** Those of a graph, which is read when they are first needed. Any thread may use them. */
  public static LabelStatistics of(Graph graph) {
    return new LabelStatistics(graph);
  }

  /** The figures, unless they are {@link #UNKNOWN}. */
  synchronized @Nullable Figures figures() {
    if (figures == null && graph != null) {
      figures = read(graph);
    }
    return figures;
  }

  private static Figures read(Graph graph) {
    List<String> labels = graph.labels();
    Ends[] ends = Stream.generate(Ends::new).limit(labels.size()).toArray(Ends[]::new);
    try {
      graph.forEachEdge(
          (source, label, target) -> {
            ends[label].sources().add(source);
            ends[label].targets().add(target);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, Ends> named = new HashMap<>();
    Ends all = new Ends();
    for (int label = 0; label < ends.length; label++) {
      named.put(labels.get(label), ends[label]);
      all.sources().addAll(ends[label].sources());
      all.targets().addAll(ends[label].targets());
    }
    Degrees either = new Degrees();
    either.addAll(all.sources());
    either.addAll(all.targets());
    return new Figures(named, all, either.nodes());
  }
}
