package org.pathmark.generator.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.TypeRange;

/**
 * The bytes of one file of a generated graph, in chunks that can be made anywhere and in any order.
 * The chunks joined in order are the file; chunk 0 begins with its header. It is immutable.
 */
public abstract sealed class GraphText permits EdgeText, NodeText {
  GraphText() {}

  /** The edges of a graph. */
  public static GraphText edges(GeneratedGraph graph, GraphFormat format) {
    return new EdgeText(
        graph,
        Syntax.edgeHeader(format, graph.labels()),
        constraint -> Syntax.edge(format, constraint.predicate()));
  }

  /**
   * The nodes with their types, for a format that {@linkplain GraphFormat#hasNodeFile has them}.
   */
  public static GraphText nodes(GeneratedGraph graph, GraphFormat format) {
    if (!format.hasNodeFile()) {
      throw new IllegalArgumentException("the format " + format.word() + " has no node file");
    }
    return new NodeText(graph.plan().typeRanges(), format);
  }

  /**
   * The edges as the original gMark writes them.
   *
   * @param aliases whether to write {@code researcher_3 authors paper_9} or {@code 3 0 9}
   * @param numbers what stands for each of the graph's labels where aliases are off
   */
  public static GraphText gmark(GeneratedGraph graph, boolean aliases, List<String> numbers) {
    return new EdgeText(
        graph,
        "",
        constraint ->
            aliases
                ? Syntax.aliasedEdge(
                    constraint.source(), constraint.predicate(), constraint.target())
                : Syntax.edge(
                    GraphFormat.EDGES,
                    numbers.get(graph.labels().indexOf(constraint.predicate()))));
  }

  /** The type ranges as CSV with the columns {@code type,first,last,count}. */
  public static String typeRanges(GeneratedGraph graph) {
    return Syntax.ranges(graph.plan().typeRanges());
  }

  /** The number of chunks, at least 1. */
  public abstract long chunkCount();

  /** The size without compression, if every node of a type were as likely in an edge. */
  public abstract long estimatedBytes();

  /**
   * Writes the chunks from {@code from} up to but excluding {@code to}, on the calling thread.
   *
   * @param gzip whether to make each chunk a gzip member; members joined are a gzip file
   */
  public final void write(long from, long to, boolean gzip, OutputStream out) throws IOException {
    Objects.checkFromToIndex(from, to, chunkCount());
    ChunkBytes bytes = new ChunkBytes(encoder(), gzip);
    for (long chunk = from; chunk < to; chunk++) {
      bytes.fill(chunk).writeTo(out);
    }
  }

  /** A new encoder, for one thread at a time. */
  abstract Encoder encoder();

  /** The mean number of digits in the ids of a type. */
  static double meanDigits(TypeRange range) {
    double digits = 1;
    for (long power = 10; power < range.end(); power *= 10) {
      digits +=
          (double) (range.end() - Math.max(power, range.first())) / Math.max(1, range.count());
    }
    return digits;
  }

  interface Encoder {
    void encode(long chunk, TextBuffer into) throws IOException;
  }
}
