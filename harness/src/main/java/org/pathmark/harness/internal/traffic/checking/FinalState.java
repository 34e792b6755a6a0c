package org.pathmark.harness.internal.traffic.checking;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.pathmark.adapter.api.EngineException;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.EdgeChange.Edge;
import org.pathmark.generator.graph.Graph;

/**
 * Sets the edges that an engine holds against those that its acknowledged writes should have left.
 */
public final class FinalState {
  /** Reads from the engine. */
  @FunctionalInterface
  public interface Neighbours {
    /** Tells which nodes are the targets of a node's edges with a label. */
    LongPredicate of(long source, String label) throws EngineException;
  }

  /** What the last write to an edge did. */
  private record Expectation(int write, boolean present) {}

  private record Source(long node, String label) {}

  private final Map<Source, Map<Long, Expectation>> expected = new LinkedHashMap<>();

  /** Takes an acknowledged write, after all earlier ones. */
  public void acknowledged(int write, EdgeChange change) {
    change.removed().forEach(edge -> at(edge).put(edge.target(), new Expectation(write, false)));
    change.added().forEach(edge -> at(edge).put(edge.target(), new Expectation(write, true)));
  }

  /** Takes a later write of unknown outcome, whose edges may be there or not. */
  public void open(EdgeChange change) {
    Stream.concat(change.removed().stream(), change.added().stream())
        .forEach(edge -> at(edge).remove(edge.target()));
  }

  private Map<Long, Expectation> at(Edge edge) {
    return expected.computeIfAbsent(
        new Source(edge.source(), edge.label()), unused -> new LinkedHashMap<>());
  }

  /** A sentence on each write that the engine's state does not show, by the write's number. */
  public Map<Integer, String> lost(Neighbours engine, Graph graph) throws EngineException {
    Map<Integer, String> lost = new TreeMap<>();
    for (Map.Entry<Source, Map<Long, Expectation>> edges : expected.entrySet()) {
      Source source = edges.getKey();
      LongPredicate held = engine.of(source.node, source.label);
      edges
          .getValue()
          .forEach(
              (target, wanted) -> {
                if (held.test(target) != wanted.present) {
                  lost.putIfAbsent(
                      wanted.write,
                      "write %d was acknowledged and lost: the edge (%s, %s, %s) is %s"
                          .formatted(
                              wanted.write,
                              graph.nodeName(source.node),
                              source.label,
                              graph.nodeName(target),
                              wanted.present ? "missing" : "still there"));
                }
              });
    }
    return lost;
  }
}
