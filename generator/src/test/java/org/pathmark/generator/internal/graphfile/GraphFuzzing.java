package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of the fuzzer's target that reads graphs. */
public final class GraphFuzzing {
  /** After so many lines, a table is no longer being sampled for its layout. */
  public static final int SAMPLED_LINES = TableSample.LINES;

  public static final List<String> GRAPH_FILES =
      List.of("f", "f.facts", "Bee_in_Hive.csv", "train2id.txt", "copy.cypher");

  /**
   * Tables to which the input is added, so that it comes after a layout has been decided. The first
   * has more labels than {@link ColumnCheck} looks at to tell their kind.
   */
  private static final List<String> LONG_STARTS =
      List.of(
          rows(2200, i -> i + " " + (i / 2) + " " + (i * 7 % 2200)),
          rows(SAMPLED_LINES, i -> i + " " + (i / 100) + " " + (i * 7 % 50)),
          rows(SAMPLED_LINES, i -> "n" + i + "\tp" + (i % 3) + "\tn" + (i / 2)),
          rows(SAMPLED_LINES, i -> i + " " + (i / 2)),
          "1 2 200\n" + rows(SAMPLED_LINES - 1, i -> "1 2 " + i),
          "to,note,from,type\n" + rows(SAMPLED_LINES, i -> i + ",," + (i / 2) + ",p"),
          "%%MatrixMarket matrix coordinate real general\n300 300 201\n"
              + rows(SAMPLED_LINES, i -> (i + 1) + " 1 .5"));

  /** The variants that put one of {@link #LONG_STARTS} before the input. */
  public static final List<Integer> AFTER_LONG_START =
      IntStream.rangeClosed(1, LONG_STARTS.size()).mapToObj(i -> i * GRAPH_FILES.size()).toList();

  private static final List<TableOptions> OPTIONS =
      List.of(
          TableOptions.parse("-,source,target,...", null, null, null),
          TableOptions.parse("source=a,target=2", null, null, null),
          TableOptions.parse(null, null, true, null),
          TableOptions.parse(null, null, false, "::"));

  private GraphFuzzing() {}

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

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
    int start = AFTER_LONG_START.indexOf(variant);
    byte[] before = (start < 0 ? "" : LONG_STARTS.get(start)).getBytes(UTF_8);
    return GraphReader.read(
        new SequenceInputStream(new ByteArrayInputStream(before), in),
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
