package org.pathmark.generator.internal.digraph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;

/** A directed graph in which an edge may be repeated. */
public final class Digraph {
  /** The successors of a node are those from its start up to the next node's. */
  private final int[] starts;

  private final int[] successors;

  /** Each edge leads from a source to the target at the same position. */
  public Digraph(int nodes, int[] sources, int[] targets) {
    starts = new int[nodes + 1];
    for (int source : sources) {
      starts[source]++;
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    successors = new int[sources.length];
    for (int edge = 0; edge < sources.length; edge++) {
      successors[--starts[sources[edge]]] = targets[edge];
    }
  }

  private int nodes() {
    return starts.length - 1;
  }

  /**
   * A number for each node, which two nodes share if they lie on a cycle together. No edge leads to
   * a higher number. This is Tarjan's algorithm, with a stack in place of recursion.
   */
  public int[] components() {
    int[] components = new int[nodes()];
    Arrays.fill(components, -1);
    int[] visit = new int[nodes()];
    int[] earliest = new int[nodes()];
    int[] next = starts.clone();
    int[] path = new int[nodes()];
    int[] open = new int[nodes()];
    int visits = 0;
    int opened = 0;
    int count = 0;
    for (int root = 0; root < nodes(); root++) {
      path[0] = root;
      for (int top = visit[root] == 0 ? 0 : -1; top >= 0; ) {
        int node = path[top];
        if (visit[node] == 0) {
          visit[node] = ++visits;
          earliest[node] = visits;
          open[opened++] = node;
        }
        if (next[node] == starts[node + 1]) {
          top--;
          if (earliest[node] == visit[node]) {
            while (components[node] < 0) {
              components[open[--opened]] = count;
            }
            count++;
          }
        } else if (visit[successors[next[node]]] == 0) {
          path[++top] = successors[next[node]];
        } else {
          int successor = successors[next[node]++];
          if (components[successor] < 0) {
            earliest[node] = Math.min(earliest[node], earliest[successor]);
          }
        }
      }
    }
    return components;
  }

  /**
   * Estimates for each node how many nodes lead to it, itself included. The estimate never falls
   * along an edge.
   *
   * <p>This is Cohen's method (JCSS 1997). Each round gives the nodes random numbers, and each node
   * learns the least number among its ancestors. The more it has, the smaller that tends to be.
   *
   * @param rounds at least 2; the relative error is about one over their square root
   */
  public double[] ancestorCounts(int rounds) {
    Random random = new Random(1);
    double[] sums = new double[nodes()];
    int[] order = new int[nodes()];
    Arrays.setAll(order, node -> node);
    int[] reachedIn = new int[nodes()];
    int[] queue = new int[nodes()];
    for (int round = 1; round <= rounds; round++) {
      IntArrays.shuffle(order, random);
      for (int place = 0; place < order.length; place++) {
        if (reachedIn[order[place]] == round) {
          continue;
        }
        double number = -StrictMath.log1p(-(place + 0.5) / order.length);
        queue[0] = order[place];
        reachedIn[queue[0]] = round;
        for (int head = 0, tail = 1; head < tail; head++) {
          int node = queue[head];
          sums[node] += number;
          for (int edge = starts[node]; edge < starts[node + 1]; edge++) {
            if (reachedIn[successors[edge]] != round) {
              reachedIn[successors[edge]] = round;
              queue[tail++] = successors[edge];
            }
          }
        }
      }
    }
    Arrays.setAll(sums, node -> (rounds - 1) / sums[node]);
    return sums;
  }
}
