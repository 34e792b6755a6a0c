package org.pathmark.harness.internal.inputs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.generator.workload.FixedStarts;
import org.pathmark.generator.workload.FixedStarts.Band;
import org.pathmark.generator.workload.FixedStarts.Start;
import org.pathmark.generator.workload.Workload;
import org.pathmark.generator.workload.WorkloadQuery;

/**
 * Gives queries their starts. Those of a workload that have a start in one band on every graph form
 * a workload of their own, so that a plot follows the same queries and band from size to size. Its
 * queries have no class, and there is one copy for each start.
 */
final class StartedQueries {
  private StartedQueries() {}

  /** For each workload, those of its bands in which a query has a start on every graph. */
  static List<List<PlacedWorkload>> choose(
      List<Workload> workloads,
      List<Graph> graphs,
      int wanted,
      long seed,
      Consumer<String> warnings) {
    // A graph's index is large, so all workloads are served before the next graph is indexed.
    List<Map<Query, List<Start>>> byGraph = new ArrayList<>();
    for (Graph graph : graphs) {
      FixedStarts chooser = new FixedStarts(graph, Evaluator.of(graph), seed);
      Map<Query, List<Start>> chosen = new HashMap<>();
      for (Workload workload : workloads) {
        for (int i = 0; i < workload.queries().size(); i++) {
          String place = name(workload, i) + " on " + graph.nodeCount() + " nodes: ";
          List<String> remarks = new ArrayList<>();
          List<Start> starts =
              chosen.computeIfAbsent(
                  workload.queries().get(i).query(),
                  query -> chooser.choose(query, wanted, remarks::add));
          // Most queries miss some band, so only one that is left out needs a word.
          if (starts.isEmpty()) {
            remarks.forEach(remark -> warnings.accept(place + remark));
          }
        }
      }
      byGraph.add(chosen);
    }
    return workloads.stream()
        .map(workload -> inBands(workload, byGraph, wanted, warnings))
        .toList();
  }

  private static List<PlacedWorkload> inBands(
      Workload workload,
      List<Map<Query, List<Start>>> byGraph,
      int wanted,
      Consumer<String> warnings) {
    List<PlacedWorkload> bands = new ArrayList<>();
    for (Band band : Band.values()) {
      List<WorkloadQuery> queries = new ArrayList<>();
      List<List<PlacedWorkload.Placed>> starts = new ArrayList<>();
      for (int i = 0; i < workload.queries().size(); i++) {
        WorkloadQuery query = workload.queries().get(i);
        List<List<Start>> inBand =
            byGraph.stream()
                .map(chosen -> Objects.requireNonNull(chosen.get(query.query())))
                .map(all -> all.stream().filter(start -> start.band() == band).toList())
                .toList();
        int everywhere = inBand.stream().mapToInt(List::size).min().orElse(0);
        for (int copy = 0; copy < everywhere; copy++) {
          int position = copy;
          queries.add(new WorkloadQuery(query.query(), null, query.shape(), name(workload, i)));
          starts.add(
              inBand.stream()
                  .map(own -> own.get(position))
                  .map(start -> new PlacedWorkload.Placed(start.query(), start.node()))
                  .toList());
        }
      }
      if (!queries.isEmpty()) {
        bands.add(
            new PlacedWorkload(
                new Workload(workload.name() + "-" + band.label(), queries), starts));
      }
    }
    long found = bands.stream().mapToLong(each -> each.queries().size()).sum();
    long asked = (long) wanted * workload.queries().size();
    if (found < asked) {
      warnings.accept(
          "%s has %d of its %d starts; the others have no node in the same band on every graph"
              .formatted(workload.name(), found, asked));
    }
    return bands;
  }

  private static String name(Workload workload, int position) {
    return Objects.requireNonNullElse(
        workload.queries().get(position).name(), workload.name() + " " + position);
  }
}
