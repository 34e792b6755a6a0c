package org.pathmark.harness.internal.traffic.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathmark.generator.InputException;
import org.pathmark.generator.graph.EdgeChange;
import org.pathmark.generator.graph.EdgeChange.Edge;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.reference.Evaluator;
import org.pathmark.harness.internal.traffic.plan.EdgeWalker.Crossing;

/**
 * The writes of every stage on one graph, and the versions that they lead to. Version 0 is the
 * graph as it was loaded, and write n makes version n.
 *
 * <p>A write swaps the far ends of two edges that the queries read, which keeps every node's
 * degrees. The two lead on to about as many nodes, so that a query's cost stays near what it was.
 * The write also takes back an earlier swap, so the graph never drifts far. While there is none to
 * take back, it makes a second swap that stays. So each write leaves a mark in the final state, by
 * which its loss would show.
 */
public final class Updates {
  /** A swap is taken back after so many writes, or after fewer in a tiny graph. */
  private static final int LIFETIME = 16;

  private static final int EDGES_FOR_EACH_SWAP = 100;

  /**
   * After so many walks without a swap, any two edges of a label will do, and then the search ends.
   */
  private static final int CHOOSY_WALKS = 200;

  private static final int MOST_WALKS = 2000;

  private final Mix mix;
  private final SplittableRandom random;
  private final EdgeWalker walker;
  private final long lifetime;

  /** The latest crossing of each kind that has found no partner. */
  private final Map<Object, Crossing> waiting = new HashMap<>();

  private final Deque<EdgeChange> passing = new ArrayDeque<>();
  private final List<EdgeChange> lasting = new ArrayList<>();
  private final Set<Edge> everAdded = new HashSet<>();
  private final List<EdgeChange> writes = new ArrayList<>();

  /** The swaps that are in force in each version. */
  private final List<List<EdgeChange>> versions = new ArrayList<>(List.of(List.of()));

  /** Plans nothing yet. */
  public Updates(Graph graph, long edges, Evaluator evaluator, Mix mix, long seed) {
    this.mix = mix;
    random = new SplittableRandom(~seed);
    walker = new EdgeWalker(graph, evaluator, random);
    lifetime = Math.max(1, Math.min(LIFETIME, edges / EDGES_FOR_EACH_SWAP));
  }

  /**
   * Plans the writes up to this one. No other thread may use them meanwhile.
   *
   * @throws InputException if the queries read no edges that can be swapped
   */
  public void plan(int last) {
    while (writes.size() < last) {
      Set<Edge> busy = new HashSet<>();
      versions.get(writes.size()).forEach(swap -> occupy(swap, busy));
      Optional<EdgeChange> swap = swap(busy);
      List<EdgeChange> parts = new ArrayList<>(swap.stream().toList());
      if (passing.size() >= lifetime || (swap.isEmpty() && !passing.isEmpty())) {
        parts.add(passing.remove().reversed());
      } else if (swap.isEmpty()) {
        throw new InputException(
            "--updates swaps the ends of two edges that the queries read, and they read too few for that");
      } else if (lasting.size() < lifetime) {
        swap(busy).ifPresent(parts::add);
        lasting.addAll(parts.subList(1, parts.size()));
      }
      swap.ifPresent(passing::add);
      writes.add(together(parts));
      versions.add(Stream.concat(lasting.stream(), passing.stream()).toList());
    }
  }

  /** A swap that touches no busy edge, and whose edges are then busy. */
  private Optional<EdgeChange> swap(Set<Edge> busy) {
    for (int walks = 0; walks < MOST_WALKS; walks++) {
      Crossing one =
          Optional.ofNullable(mix.draw(random).meaning()).flatMap(walker::crossing).orElse(null);
      if (one == null || busy.contains(one.edge())) {
        continue;
      }
      boolean choosy = walks < CHOOSY_WALKS;
      Object kind = choosy ? walker.kind(one) : one.step();
      Crossing other = waiting.put(kind, one);
      if (other == null || busy.contains(other.edge())) {
        continue;
      }
      Edge first = one.edge();
      Edge second = other.edge();
      List<Edge> added =
          List.of(
              new Edge(first.source(), first.label(), second.target()),
              new Edge(second.source(), first.label(), first.target()));
      // An edge that is added a second time would wipe out the mark of an earlier write.
      if (added.stream()
          .noneMatch(
              edge ->
                  edge.source() == edge.target()
                      || busy.contains(edge)
                      || (choosy && everAdded.contains(edge))
                      || walker.has(edge))) {
        EdgeChange swap = new EdgeChange(List.of(first, second), added);
        waiting.remove(kind);
        everAdded.addAll(added);
        occupy(swap, busy);
        return Optional.of(swap);
      }
    }
    return Optional.empty();
  }

  private static void occupy(EdgeChange swap, Set<Edge> busy) {
    busy.addAll(swap.removed());
    busy.addAll(swap.added());
  }

  private static EdgeChange together(List<EdgeChange> parts) {
    return new EdgeChange(
        parts.stream().flatMap(part -> part.removed().stream()).toList(),
        parts.stream().flatMap(part -> part.added().stream()).toList());
  }

  /** The write with this number, from 1. */
  public EdgeChange write(int number) {
    return writes.get(number - 1);
  }

  /** How a version differs from the graph that was loaded. */
  public EdgeChange version(int number) {
    return together(versions.get(number));
  }

  /** The same for the graph of the edges that all of these versions have. */
  public EdgeChange intersection(int first, int last) {
    return new EdgeChange(
        inAny(first, last, EdgeChange::removed), inAll(first, last, EdgeChange::added));
  }

  /** The same for the graph of the edges that any of these versions has. */
  public EdgeChange union(int first, int last) {
    return new EdgeChange(
        inAll(first, last, EdgeChange::removed), inAny(first, last, EdgeChange::added));
  }

  private List<Edge> inAny(int first, int last, Function<EdgeChange, List<Edge>> part) {
    return IntStream.rangeClosed(first, last)
        .mapToObj(this::version)
        .flatMap(change -> part.apply(change).stream())
        .toList();
  }

  private List<Edge> inAll(int first, int last, Function<EdgeChange, List<Edge>> part) {
    List<Edge> common = new ArrayList<>(part.apply(version(first)));
    for (int number = first + 1; number <= last; number++) {
      common.retainAll(part.apply(version(number)));
    }
    return common;
  }
}
