package org.pathmark.adapter.api.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.pathmark.adapter.api.Constants;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.Graph;

/** A graph in the binary file that carries it to a child JVM. Its nodes have ids for names. */
final class GraphFile implements Graph {
  /** Stands where the label of a further edge would. */
  private static final int END = -1;

  private static final int BUFFER_BYTES = 1 << 16;

  private final Path file;
  private final long nodeCount;
  private final List<String> labels;

  GraphFile(Path file) throws IOException {
    this.file = file;
    try (DataInputStream in = open()) {
      nodeCount = in.readLong();
      labels = readLabels(in);
    }
  }

  static void write(Graph graph, Path file) throws IOException {
    try (var out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES))) {
      out.writeLong(graph.nodeCount());
      out.writeInt(graph.labels().size());
      for (String label : graph.labels()) {
        byte[] bytes = label.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
      graph.forEachEdge(
          (source, label, target) -> {
            out.writeInt(label);
            out.writeLong(source);
            out.writeLong(target);
          });
      out.writeInt(END);
    }
  }

  @Override
  public List<String> labels() {
    return labels;
  }

  @Override
  public long nodeCount() {
    return nodeCount;
  }

  @Override
  public String nodeName(long id) {
    return Long.toString(id);
  }

  @Override
  public OptionalLong nodeId(String name) {
    long id = Constants.isNumber(name) ? Long.parseLong(name) : -1;
    return id >= 0 && id < nodeCount ? OptionalLong.of(id) : OptionalLong.empty();
  }

  @Override
  public void forEachEdge(EdgeSink sink) throws IOException {
    try (DataInputStream in = open()) {
      in.skipNBytes(Long.BYTES);
      readLabels(in);
      for (int label = in.readInt(); label != END; label = in.readInt()) {
        sink.edge(in.readLong(), label, in.readLong());
      }
    }
  }

  private DataInputStream open() throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES));
  }

  private static List<String> readLabels(DataInputStream in) throws IOException {
    List<String> labels = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      labels.add(new String(in.readNBytes(in.readInt()), UTF_8));
    }
    return List.copyOf(labels);
  }
}
