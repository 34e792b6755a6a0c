package org.pathmark.adapter.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.pathmark.generator.graph.Graph;

/** Streams the rows of the edge table to a bulk loader, with node ids and without a header. */
final class EdgeCsv {
  private EdgeCsv() {}

  static void write(Graph graph, OutputStream out) throws IOException {
    List<String> labels =
        graph.labels().stream().map(label -> ",\"" + label.replace("\"", "\"\"") + "\",").toList();
    Writer rows = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    graph.forEachEdge(
        (source, label, target) -> rows.write(source + labels.get(label) + target + "\n"));
    rows.flush();
  }
}
