package org.pathmark.generator.graph;

import java.io.IOException;

/** Receives edges one at a time. */
@FunctionalInterface
public interface EdgeSink {
  /** Takes an edge whose label is a position in {@link Graph#labels}. */
  void edge(long source, int label, long target) throws IOException;
}
