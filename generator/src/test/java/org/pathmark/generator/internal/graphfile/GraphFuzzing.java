package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of the fuzzer's target that reads graphs. */
public final class GraphFuzzing {
  /** After so many lines, a table is no longer being sampled for its layout. */
  public static final int SAMPLED_LINES = TableSample.LINES;

  public static final List<String> GRAPH_FILES =
      List.of("f", "f.facts", "Bee_in_Hive.csv", "train2id.txt", "copy.cypher");

  /** Rows in the order of gMark, with more labels than any decision is based on. */
  private static final byte[] LONG_START =
      IntStream.range(0, 2200)
          .mapToObj(i -> i + " " + (i / 2) + " " + (i * 7 % 2200) + "\n")
          .collect(Collectors.joining())
          .getBytes(UTF_8);

  /** The variant that puts {@link #LONG_START} before the input. */
  public static final int AFTER_LONG_START = 5;

  private static final List<TableOptions> OPTIONS =
      List.of(
          TableOptions.parse("-,source,target,...", null, null, null),
          TableOptions.parse("source=a,target=2", null, null, null),
          TableOptions.parse(null, null, true, null),
          TableOptions.parse(null, null, false, "::"));

  private GraphFuzzing() {}

  /** The first byte also picks the name of the file, the options, and whether rows come first. */
  public static Object read(InputStream in, byte[] data) throws IOException {
    int variant = Byte.toUnsignedInt(data[0]) / 3;
    Path name = Path.of(GRAPH_FILES.get(variant % GRAPH_FILES.size()));
    String text = new String(data, 1, data.length - 1, UTF_8);
    if (name.toString().equals("copy.cypher")) {
      KuzuScripts scripts = new KuzuScripts(warning -> {});
      scripts.read("f", text);
      return scripts;
    }
    for (Separator separator : Separator.DETECTED) {
      requirePlainLinesAgree(text, separator);
    }
    requirePlainLinesAgree(text, Separator.BARE_TAB);
    return GraphReader.read(
        variant == AFTER_LONG_START
            ? new SequenceInputStream(new ByteArrayInputStream(LONG_START), in)
            : in,
        name,
        variant > 60 ? OPTIONS.get(variant % OPTIONS.size()) : TableOptions.NONE,
        warning -> {});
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
