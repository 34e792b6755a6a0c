package org.pathmark.adapter.cypher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.pathmark.generator.graph.Graph;

/**
 * Proves that a breadth-first search of a graph ends within some depth, from whichever node it
 * starts. An engine that stops silently at that depth is then exact.
 *
 * <p>A path passes through a chain of strongly connected components. Within one, it need be no
 * longer than the way to some chosen node and on from there. The longest chain, with each component
 * at that length, bounds every shortest path. This takes linear time, where the exact depth would
 * take a search from each node.
 */
final class SearchDepth {
  private final Graph graph;
  private final int limit;
  private final Map<Relationship, Boolean> known = new HashMap<>();

  /** The neighbours of node n are at the positions from {@code starts[n]} to the next start. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Adjacency(int[] starts, int[] neighbours) {}

  SearchDepth(Graph graph, int limit) {
    this.graph = graph;
    this.limit = limit;
  }

  /** Whether no shortest path along this relationship can have more edges than the limit. */
  boolean fits(Relationship relationship) {
    return graph.nodeCount() <= limit + 1L
        || known.computeIfAbsent(relationship, each -> bound(each) <= limit);
  }

  /** A number of edges that no shortest path exceeds. */
  int bound(Relationship relationship) {
    Adjacency forward = adjacency(relationship);
    Adjacency backward = relationship.isDirected() ? adjacency(relationship.reversed()) : forward;
    int nodes = forward.starts.length - 1;
    // Components are numbered from 1. The longest chain that ends in each is kept under its number.
    int[] component = new int[nodes];
    int[] longest = new int[nodes + 1];
    boolean[] seen = new boolean[nodes];
    int[] queue = new int[nodes];
    int components = 0;
    int bound = 0;
    // This is Kosaraju's algorithm, which finds each component after all that lead to it.
    for (int root : lastFinishedFirst(forward)) {
      if (component[root] != 0) {
        continue;
      }
      int number = ++components;
      IntPredicate joins =
          node -> {
            int other = component[node];
            if (other == 0) {
              component[node] = number;
            } else if (other != number) {
              longest[number] = Math.max(longest[number], longest[other] + 1);
            }
            return other == 0;
          };
      Reach toRoot = search(backward, root, joins, queue);
      IntPredicate isNew =
          node -> {
            boolean fresh = component[node] == number && !seen[node];
            seen[node] |= fresh;
            return fresh;
          };
      Reach fromRoot = search(forward, root, isNew, queue);
      longest[number] += Math.min(toRoot.nodes - 1, toRoot.depth + fromRoot.depth);
      bound = Math.max(bound, longest[number]);
    }
    return bound;
  }

  private record Reach(int nodes, int depth) {}

  /** Searches breadth first through the nodes that a test admits, which it does once for each. */
  private static Reach search(Adjacency edges, int root, IntPredicate admits, int[] queue) {
    int size = admits.test(root) ? 1 : 0;
    queue[0] = root;
    int depth = -1;
    for (int next = 0; next < size; depth++) {
      for (int levelEnd = size; next < levelEnd; next++) {
        for (int i = edges.starts[queue[next]]; i < edges.starts[queue[next] + 1]; i++) {
          if (admits.test(edges.neighbours[i])) {
            queue[size++] = edges.neighbours[i];
          }
        }
      }
    }
    return new Reach(size, depth);
  }

  /** The nodes in the reverse of the order in which a depth-first search is done with them. */
  private static int[] lastFinishedFirst(Adjacency edges) {
    int nodes = edges.starts.length - 1;
    int[] order = new int[nodes];
    int[] nextEdge = Arrays.copyOf(edges.starts, nodes);
    int[] stack = new int[nodes];
    boolean[] seen = new boolean[nodes];
    int unfinished = nodes;
    for (int root = 0; root < nodes; root++) {
      int top = seen[root] ? -1 : 0;
      stack[0] = root;
      seen[root] = true;
      while (top >= 0) {
        int node = stack[top];
        if (nextEdge[node] == edges.starts[node + 1]) {
          order[--unfinished] = stack[top--];
        } else {
          int neighbour = edges.neighbours[nextEdge[node]++];
          if (!seen[neighbour]) {
            seen[neighbour] = true;
            stack[++top] = neighbour;
          }
        }
      }
    }
    return order;
  }

  private Adjacency adjacency(Relationship relationship) {
    int[] starts = new int[Math.toIntExact(graph.nodeCount() + 1)];
    forEachStep(relationship, (from, to) -> starts[from]++);
    Arrays.parallelPrefix(starts, Math::addExact);
    int[] neighbours = new int[starts[starts.length - 1]];
    // Each entry now marks the end of its node's neighbours, and moves to their start.
    forEachStep(relationship, (from, to) -> neighbours[--starts[from]] = to);
    return new Adjacency(starts, neighbours);
  }

  private interface StepSink {
    void step(int from, int to);
  }

  private void forEachStep(Relationship relationship, StepSink sink) {
    List<Boolean> matches = graph.labels().stream().map(relationship::matches).toList();
    try {
      graph.forEachEdge(
          (source, label, target) -> {
            if (matches.get(label) && relationship.forward()) {
              sink.step((int) source, (int) target);
            }
            if (matches.get(label) && relationship.backward()) {
              sink.step((int) target, (int) source);
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
