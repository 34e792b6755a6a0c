package org.pathmark.harness.internal.traffic.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.harness.report.Figures;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest.Machine;
import org.pathmark.harness.results.Protocol;

/**
 * All that a traffic run found: {@code traffic.json}.
 *
 * @param format the version of that file's format
 * @param finished whether it ran to its end
 */
public record TrafficResults(
    int format,
    String pathmark,
    String started,
    boolean finished,
    @Nullable String tag,
    Machine machine,
    Settings settings,
    List<EngineResult> engines) {
  /** The format that this version writes. */
  public static final int FORMAT = 1;

  /**
   * What all stages have in common.
   *
   * @param seconds the planned length of each
   * @param updates the writes in a second
   * @param searches whether the highest rate that holds the objective is searched for
   */
  public record Settings(
      double seconds,
      int updates,
      @Nullable Objective objective,
      boolean searches,
      Protocol.Returns returns,
      long timeoutMs,
      long warmUpMs) {}

  /** The same with other engines. */
  public TrafficResults with(List<EngineResult> engines, boolean finished) {
    return new TrafficResults(
        format, pathmark, started, finished, tag, machine, settings, List.copyOf(engines));
  }

  /** The engines on each graph, by the graph's title. */
  Map<String, List<EngineResult>> byGraph() {
    Map<String, List<EngineResult>> graphs = new LinkedHashMap<>();
    for (EngineResult engine : engines) {
      GraphKey key = engine.graph().key();
      String seed = engine.graph().matching() == null ? "" : ", seed " + key.seed();
      String title = key.scenario() + " (" + Figures.whole(key.nodes()) + " nodes" + seed + ")";
      graphs.computeIfAbsent(title, unused -> new ArrayList<>()).add(engine);
    }
    return graphs;
  }
}
