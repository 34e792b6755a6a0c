package org.pathmark.generator.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Schema;

/**
 * The graph of a schema, a size and a seed (Fig. 5). It holds no edges, but computes them on demand
 * in chunks that depend on nothing but their index. The edges and their order are the same on every
 * machine and JDK.
 */
public final class GeneratedGraph implements Graph {
  /** Rises with any change to the edges that the same arguments give. */
  public static final int VERSION = 1;

  private final GraphPlan plan;
  private final long seed;
  private final List<String> labels;
  private final long nodeCount;
  private final Wiring[] wirings;
  private final long[] firstChunks;

  private GeneratedGraph(GraphPlan plan, long seed) {
    this.plan = plan;
    this.seed = seed;
    labels = plan.schema().predicates().stream().map(Predicate::name).toList();
    nodeCount = plan.nodeCount();
    Map<String, Integer> positions = new HashMap<>();
    labels.forEach(label -> positions.put(label, positions.size()));
    List<PlacedBlock> blocks = plan.blocks();
    wirings = new Wiring[blocks.size()];
    firstChunks = new long[blocks.size() + 1];
    for (int i = 0; i < wirings.length; i++) {
      PlacedBlock placed = blocks.get(i);
      int label = Objects.requireNonNull(positions.get(placed.constraint().predicate()));
      // A reversed block has the locality of the predicate whose edges it repeats.
      int original = Objects.requireNonNull(positions.get(placed.block().constraint().predicate()));
      double locality = plan.schema().predicates().get(original).locality();
      wirings[i] = new Wiring(placed, plan, label, locality, seed);
      firstChunks[i + 1] = firstChunks[i] + placed.block().chunks();
    }
  }

  /**
   * The graph of the given size, to which the types' proportions refer.
   *
   * @throws org.pathmark.generator.InputException as {@link GraphPlan#of} does
   */
  public static GeneratedGraph of(Schema schema, long nodes, long seed, Matching matching) {
    return of(GraphPlan.of(schema, nodes, matching), seed);
  }

  /** The graph of a plan. Graphs of many seeds can share one. */
  public static GeneratedGraph of(GraphPlan plan, long seed) {
    return new GeneratedGraph(plan, seed);
  }

  /** The type ranges, the exact numbers of edges, and the conflicts. */
  public GraphPlan plan() {
    return plan;
  }

  /** The seed. */
  public long seed() {
    return seed;
  }

  /** The number of chunks: at least 1, and about one for every 32,768 edges. Some may be empty. */
  public long chunkCount() {
    return Math.max(1, firstChunks[wirings.length]);
  }

  /** The constraint whose types and predicate all edges of a chunk have; none in an empty graph. */
  public Optional<Constraint> constraintOf(long chunk) {
    int block = blockOf(chunk);
    return block < 0 ? Optional.empty() : Optional.of(plan.blocks().get(block).constraint());
  }

  /** A new reader, for use by one thread. */
  public ChunkReader chunkReader() {
    return new ChunkReader();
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
    try {
      long id = Long.parseLong(name);
      boolean known = id >= 0 && id < nodeCount && nodeName(id).equals(name);
      return known ? OptionalLong.of(id) : OptionalLong.empty();
    } catch (NumberFormatException notAnId) {
      return OptionalLong.empty();
    }
  }

  @Override
  public void forEachEdge(EdgeSink sink) throws IOException {
    ChunkReader reader = chunkReader();
    for (long chunk = 0; chunk < chunkCount(); chunk++) {
      reader.read(chunk, sink);
    }
  }

  private int blockOf(long chunk) {
    Objects.checkIndex(chunk, chunkCount());
    int found = Arrays.binarySearch(firstChunks, chunk);
    return Math.min(wirings.length - 1, found >= 0 ? found : -found - 2);
  }

  /** Generates chunks in any order, reusing one buffer. It is not safe for several threads. */
  public final class ChunkReader {
    private final Matrix matrix = new Matrix();

    private ChunkReader() {}

    /** Gives the edges of one chunk. All chunks in order give what {@link #forEachEdge} does. */
    public void read(long chunk, EdgeSink sink) throws IOException {
      int block = blockOf(chunk);
      if (block >= 0) {
        wirings[block].generate(chunk - firstChunks[block], matrix, sink);
      }
    }
  }
}
