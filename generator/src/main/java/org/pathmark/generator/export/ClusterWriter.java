package org.pathmark.generator.export;

import java.io.IOException;
import java.util.function.Consumer;
import org.pathmark.generator.graph.Matching;
import org.pathmark.generator.schema.Schema;

/** Generates a graph on a cluster. It is found with {@link java.util.ServiceLoader}. */
public interface ClusterWriter {
  /**
   * Writes a folder of part files, and returns the number of edges.
   *
   * @param format the {@linkplain GraphFormat#word word} of a text format, or {@code parquet}
   * @param master the cluster's address
   * @param out the folder, as a path or a URI
   * @param progress takes lines for the user
   */
  long write(
      Schema schema,
      long nodes,
      long seed,
      Matching matching,
      String format,
      String master,
      String out,
      Consumer<String> progress)
      throws IOException;
}
