package org.pathmark.generator.graph;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/**
 * A set of labelled edges between numbered nodes. It is immutable, may be read by several threads,
 * and need not be in memory.
 */
public interface Graph {
  /** The distinct labels. One may have no edge. */
  List<String> labels();

  /** One more than the greatest node id. An id below it may have no edge. */
  long nodeCount();

  /** The name by which files and query constants know a node. */
  String nodeName(long id);

  /** The id of the named node, if the graph has one of that name. */
  OptionalLong nodeId(String name);

  /** Gives each edge exactly once, on the calling thread, in the same order at every call. */
  void forEachEdge(EdgeSink sink) throws IOException;
}
