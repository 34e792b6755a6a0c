package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The part of the fuzzer's target that reads graphs. */
public final class GraphFuzzing {
  /** After so many lines, a table is no longer being sampled for its layout. */
  public static final int SAMPLED_LINES = TableSample.LINES;

  public static final List<String> GRAPH_FILES =
      List.of("f", "f.facts", "Bee_in_Hive.csv", "train2id.txt", "copy.cypher");

  private GraphFuzzing() {}

  /** The first byte also picks the name of the file, and the options. */
  public static Object read(InputStream in, byte[] data) throws IOException {
    int variant = Byte.toUnsignedInt(data[0]) / 3;
    Path name = Path.of(GRAPH_FILES.get(variant % GRAPH_FILES.size()));
    String text = new String(data, 1, data.length - 1, UTF_8);
    if (name.toString().equals("copy.cypher")) {
      return KuzuScripts.parse("f", text, text);
    }
    for (Separator separator : Separator.values()) {
      requirePlainLinesAgree(text, separator);
    }
    return GraphReader.read(
        in, name, variant > 60 ? "-,source,target,..." : null, null, warning -> {});
  }

  /** Where the bytes of a line are taken as plain, its text must give the same fields. */
  private static void requirePlainLinesAgree(String text, Separator separator) {
    PlainLine plain =
        new PlainLine(
            new TableLayout(separator, Columns.DEFAULT, 0, TableLayout.Basis.GIVEN), false);
    for (String line : text.lines().toList()) {
      byte[] bytes = (line + "\n").getBytes(UTF_8);
      if (plain.split(bytes, 0) != PlainLine.NOT_PLAIN) {
        List<String> fromBytes =
            IntStream.range(0, 3)
                .mapToObj(
                    i -> new String(bytes, plain.start(i), plain.end(i) - plain.start(i), UTF_8))
                .toList();
        if (TableLayout.isBlankOrComment(line) || !fromBytes.equals(separator.fields(line))) {
          throw new AssertionError(line + " was split into " + fromBytes);
        }
      }
    }
  }
}
