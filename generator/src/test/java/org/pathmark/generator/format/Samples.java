package org.pathmark.generator.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.pathmark.generator.graph.Graph;

/** The small files beside these tests, and ways to look at what was read. */
public final class Samples {
  private Samples() {}

  public static String text(String name) {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The sample with each first text replaced by the second, which must change something. */
  public static String edited(String name, String... replacements) {
    String text = text(name);
    for (int i = 0; i < replacements.length; i += 2) {
      assertThat(text).contains(replacements[i]);
      text = text.replace(replacements[i], replacements[i + 1]);
    }
    return text;
  }

  public static Set<List<String>> edges(Graph graph) throws IOException {
    Set<List<String>> edges = new HashSet<>();
    graph.forEachEdge(
        (source, label, target) ->
            edges.add(
                List.of(
                    graph.nodeName(source), graph.labels().get(label), graph.nodeName(target))));
    return edges;
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
