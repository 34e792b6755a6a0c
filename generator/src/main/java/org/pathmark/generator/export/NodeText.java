package org.pathmark.generator.export;

import java.util.List;
import org.pathmark.generator.export.TextBuffer.Piece;
import org.pathmark.generator.graph.TypeRange;

/** A header, then a line for each node, in the order of their ids. */
final class NodeText extends GraphText {
  private static final long CHUNK_NODES = 1 << 15;

  private final List<TypeRange> ranges;
  private final GraphFormat format;

  NodeText(List<TypeRange> ranges, GraphFormat format) {
    this.ranges = ranges;
    this.format = format;
  }

  @Override
  public long chunkCount() {
    return ranges.stream().mapToLong(TypeRange::count).sum() / CHUNK_NODES + 1;
  }

  @Override
  public long estimatedBytes() {
    double bytes = Syntax.nodeHeader(format).length();
    for (TypeRange range : ranges) {
      bytes += range.count() * (meanDigits(range) + afterId(range).length());
    }
    return (long) bytes;
  }

  @Override
  Encoder encoder() {
    List<Piece> pieces = ranges.stream().map(this::afterId).toList();
    return (chunk, into) -> {
      if (chunk == 0) {
        into.add(Syntax.nodeHeader(format));
      }
      for (int type = 0; type < ranges.size(); type++) {
        Piece after = pieces.get(type);
        long end = Math.min(ranges.get(type).end(), (chunk + 1) * CHUNK_NODES);
        for (long id = Math.max(ranges.get(type).first(), chunk * CHUNK_NODES); id < end; id++) {
          into.addNode(id, after);
        }
      }
    };
  }

  private Piece afterId(TypeRange range) {
    return new Piece(Syntax.node(format, range.type()));
  }
}
