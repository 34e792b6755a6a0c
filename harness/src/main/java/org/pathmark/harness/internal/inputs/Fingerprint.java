package org.pathmark.harness.internal.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.graph.EdgeSink;
import org.pathmark.generator.graph.Graph;
import org.pathmark.harness.results.GraphKey;
import org.pathmark.harness.results.Manifest.GraphEntry;

/** Counts and hashes a graph's edges, so that two runs can be shown to have had the same one. */
public final class Fingerprint implements EdgeSink {
  private static final int EDGE_BYTES = 2 * Long.BYTES + Integer.BYTES;

  private final MessageDigest digest = digest();
  private final ByteBuffer buffer = ByteBuffer.allocate(1024 * EDGE_BYTES);
  private long edges;

  private Fingerprint() {}

  /** The manifest's entry for a graph, which is a user's file if it has no matching. */
  static GraphEntry of(GraphKey key, Graph graph, @Nullable String matching) throws IOException {
    Fingerprint print = new Fingerprint();
    graph.labels().forEach(print::name);
    if (matching == null) {
      for (long id = 0; id < graph.nodeCount(); id++) {
        print.name(graph.nodeName(id));
      }
    }
    graph.forEachEdge(print);
    print.digest.update(print.buffer.flip());
    String hash = HexFormat.of().formatHex(print.digest.digest());
    return new GraphEntry(key, print.edges, matching, hash);
  }

  public static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every JVM has SHA-256", impossible);
    }
  }

  @Override
  public void edge(long source, int label, long target) {
    if (!buffer.hasRemaining()) {
      digest.update(buffer.flip());
      buffer.clear();
    }
    buffer.putLong(source).putInt(label).putLong(target);
    edges++;
  }

  private void name(String name) {
    digest.update((name.length() + ":" + name).getBytes(UTF_8));
  }
}
