package org.pathmark.generator.internal.graphfile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;

/**
 * Collects the edges of graph files. Nodes and labels are numbered as they first occur. Each label
 * has a buffer; once that is full, another thread sorts and packs it into an {@link EdgeRun} while
 * the reading goes on.
 */
final class GraphBuilder {
  private static final int RUN_EDGES = 1 << 20;

  private final NameTable nodes = new NameTable();
  private final NameTable labels = new NameTable();
  private final LanguageTags languageTags = new LanguageTags();
  private final List<LabelEdges> edges = new ArrayList<>();
  private final Deque<Packing> packings = new ArrayDeque<>();
  private final Queue<long[]> spareBuffers = new ConcurrentLinkedQueue<>();
  private int lastLabel = -1;
  private long labelChanges;

  private static final class LabelEdges {
    final List<EdgeRun> runs = new ArrayList<>(1);
    long[] buffer = new long[2];
    int size;
  }

  private record Packing(LabelEdges owner, ForkJoinTask<EdgeRun> run) {}

  NameTable nodes() {
    return nodes;
  }

  LanguageTags languageTags() {
    return languageTags;
  }

  int labelCount() {
    return labels.size();
  }

  /** How often an edge had another label than the one added before it. */
  long labelChanges() {
    return labelChanges;
  }

  /** The number of a label, which must then get an edge. */
  int label(String name) {
    int label = labels.add(name);
    if (label == edges.size()) {
      edges.add(new LabelEdges());
    }
    return label;
  }

  void add(String source, String label, String target) {
    add(nodes.add(source), label(label), nodes.add(target));
  }

  void add(int source, int label, int target) {
    LabelEdges own = edges.get(label);
    if (own.size == own.buffer.length) {
      makeRoom(own);
    }
    own.buffer[own.size++] = EdgeRun.edge(source, target);
    labelChanges += label == lastLabel ? 0 : 1;
    lastLabel = label;
  }

  private void makeRoom(LabelEdges own) {
    long[] full = own.buffer;
    if (full.length < RUN_EDGES) {
      own.buffer = Arrays.copyOf(full, 2 * full.length);
      return;
    }
    awaitPackings(ForkJoinPool.getCommonPoolParallelism());
    packings.add(new Packing(own, ForkJoinTask.adapt(() -> pack(full, full.length)).fork()));
    own.buffer = fullSizeBuffer();
    own.size = 0;
  }

  private void awaitPackings(int allowed) {
    while (packings.size() > allowed) {
      Packing oldest = packings.remove();
      oldest.owner().runs.add(oldest.run().join());
    }
  }

  private EdgeRun pack(long[] buffer, int size) {
    if (buffer.length < RUN_EDGES) {
      return EdgeRun.of(buffer, size, new long[size]);
    }
    long[] scratch = fullSizeBuffer();
    EdgeRun run = EdgeRun.of(buffer, size, scratch);
    spareBuffers.add(buffer);
    spareBuffers.add(scratch);
    return run;
  }

  private long[] fullSizeBuffer() {
    long[] spare = spareBuffers.poll();
    return spare == null ? new long[RUN_EDGES] : spare;
  }

  /** The graph so far. It shares the table of nodes, so it holds until another edge is added. */
  FileGraph build() {
    awaitPackings(0);
    List<FileGraph.Label> built =
        IntStream.range(0, edges.size()).parallel().mapToObj(this::build).toList();
    return new FileGraph(nodes, languageTags, built);
  }

  private FileGraph.Label build(int label) {
    LabelEdges own = edges.get(label);
    if (own.size > 0) {
      own.runs.add(pack(own.buffer, own.size));
      own.buffer = new long[2];
      own.size = 0;
    }
    return new FileGraph.Label(
        labels.name(label), List.copyOf(own.runs), MergedRuns.count(own.runs));
  }
}
