package org.pathmark.harness.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One graph loaded into one engine: a row of {@code loads.csv}.
 *
 * @param engine the engine's name
 * @param graph the graph
 * @param edges the number of edges, as read back from the engine
 * @param loadMs the time to get them in
 * @param indexMs the time for indexes and statistics, where that is a separate step
 * @param diskBytes the size of the store, where known
 * @param peakMemoryBytes the engine's highest resident memory with this graph, where known
 */
public record Load(
    String engine,
    GraphKey graph,
    long edges,
    double loadMs,
    double indexMs,
    @Nullable Long diskBytes,
    @Nullable Long peakMemoryBytes) {
  static final List<String> COLUMNS =
      Csv.columns("engine,scenario,nodes,seed,edges,load_ms,index_ms,disk_bytes,peak_memory_bytes");

  /** This load with another peak of memory. */
  public Load withPeakMemory(long bytes) {
    return new Load(engine, graph, edges, loadMs, indexMs, diskBytes, bytes);
  }

  static Load of(Csv.Row row) {
    return new Load(
        row.text("engine"),
        row.graph(),
        Long.parseLong(row.text("edges")),
        Double.parseDouble(row.text("load_ms")),
        Double.parseDouble(row.text("index_ms")),
        row.optional("disk_bytes", Long::valueOf),
        row.optional("peak_memory_bytes", Long::valueOf));
  }

  String line() {
    return Csv.line(
        engine,
        graph.scenario(),
        graph.nodes(),
        graph.seed(),
        edges,
        loadMs,
        indexMs,
        diskBytes,
        peakMemoryBytes);
  }
}
