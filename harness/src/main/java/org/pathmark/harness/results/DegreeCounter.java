package org.pathmark.harness.results;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Schema;

/** Counts a graph's degrees in one pass over its edges, in memory linear in them. */
public final class DegreeCounter {
  private DegreeCounter() {}

  /** Both sides of each constraint of a graph that was generated for {@code key.nodes()} nodes. */
  public static List<Degrees> of(GraphKey key, Schema schema, Graph graph) throws IOException {
    Map<String, Ids> types = new TreeMap<>();
    long next = 0;
    for (NodeType type : schema.types()) {
      Ids ids = new Ids(next, type.count(key.nodes()));
      types.put(type.name(), ids);
      next += ids.count();
    }
    List<Tally> tallies = new ArrayList<>();
    for (Constraint constraint : schema.constraints()) {
      tallies.add(
          new Tally(
              constraint,
              requireNonNull(types.get(constraint.source())),
              requireNonNull(types.get(constraint.target()))));
    }
    return count(key, graph, tallies, true);
  }

  /** Both sides of each label of a graph that has no schema. */
  public static List<Degrees> of(GraphKey key, Graph graph) throws IOException {
    Ids all = new Ids(0, graph.nodeCount());
    Distribution open = Distribution.UNSPECIFIED;
    List<Tally> tallies =
        graph.labels().stream()
            .map(label -> new Tally(new Constraint("", label, "", open, open), all, all))
            .toList();
    return count(key, graph, tallies, false);
  }

  private static List<Degrees> count(GraphKey key, Graph graph, List<Tally> tallies, boolean zeros)
      throws IOException {
    Map<String, List<Tally>> byName =
        tallies.stream().collect(Collectors.groupingBy(tally -> tally.constraint.predicate()));
    List<List<Tally>> byLabel =
        graph.labels().stream().map(label -> byName.getOrDefault(label, List.of())).toList();
    graph.forEachEdge(
        (source, label, target) -> {
          for (Tally tally : byLabel.get(label)) {
            if (tally.sources.contains(source) && tally.targets.contains(target)) {
              tally.out.addTo(source, 1);
              tally.in.addTo(target, 1);
            }
          }
        });
    List<Degrees> degrees = new ArrayList<>();
    for (Tally tally : tallies) {
      Constraint c = tally.constraint;
      Map<Long, Long> out = histogram(tally.out, zeros ? tally.sources.count() : 0);
      Map<Long, Long> in = histogram(tally.in, zeros ? tally.targets.count() : 0);
      degrees.add(new Degrees(key, c.source(), c.predicate(), c.target(), "out", c.out(), out));
      degrees.add(new Degrees(key, c.source(), c.predicate(), c.target(), "in", c.in(), in));
    }
    return degrees;
  }

  private static Map<Long, Long> histogram(Long2IntOpenHashMap degrees, long nodes) {
    Map<Long, Long> histogram = new TreeMap<>();
    if (nodes > degrees.size()) {
      histogram.put(0L, nodes - degrees.size());
    }
    degrees.values().intStream().forEach(degree -> histogram.merge((long) degree, 1L, Long::sum));
    return histogram;
  }

  private record Ids(long first, long count) {
    boolean contains(long id) {
      return id >= first && id - first < count;
    }
  }

  private static final class Tally {
    final Constraint constraint;
    final Ids sources;
    final Ids targets;
    final Long2IntOpenHashMap out = new Long2IntOpenHashMap();
    final Long2IntOpenHashMap in = new Long2IntOpenHashMap();

    Tally(Constraint constraint, Ids sources, Ids targets) {
      this.constraint = constraint;
      this.sources = sources;
      this.targets = targets;
    }
  }
}
