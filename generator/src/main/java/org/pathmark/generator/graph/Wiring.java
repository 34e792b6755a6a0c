package org.pathmark.generator.graph;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.schema.Constraint;

/**
 * A block with a seed. Three permutations stand in for the shuffles of Fig. 5: one matches row
 * slots to column slots, and one on each side says which node has which rank.
 */
final class Wiring {
  private final Block block;
  private final int label;
  private final long firstRow;
  private final long firstColumn;
  private final long swapMask;
  private final long giantEdges;
  private final Slots rows;
  private final Slots columns;
  private final Placement rowNodes;
  private final Placement columnNodes;
  private final boolean partial;
  private final Permutation matching;
  private final long key;
  private final @Nullable Locality locality;

  Wiring(PlacedBlock placed, GraphPlan plan, int label, double localShare, long seed) {
    block = placed.block();
    this.label = label;
    Constraint constraint = block.constraint();
    String rowType = block.outLeads() ? constraint.source() : constraint.target();
    String columnType = block.outLeads() ? constraint.target() : constraint.source();
    firstRow = plan.typeRange(rowType).first();
    firstColumn = plan.typeRange(columnType).first();
    swapMask = block.outLeads() != placed.reversed() ? 0 : -1;
    giantEdges = Block.giantEdges(block.rows());
    rows = new Slots(block.rows());
    columns = new Slots(block.columns());

    partial = placed.part() > 0;
    long whole = Keys.derive(seed, constraint);
    key = partial ? Keys.derive(Keys.derive(whole, "part"), placed.part()) : whole;
    rowNodes = placed.rows().apply(seed);
    columnNodes = placed.columns().apply(seed);
    matching = new Permutation(columns.size(), Keys.derive(key, "matching"));
    locality =
        localShare == 0
            ? null
            : new Locality(
                localShare, plan.typeRange(rowType), plan.typeRange(columnType), columnNodes, seed);
  }

  /** Gives the edges of one of the block's chunks. */
  void generate(long chunk, Matrix matrix, EdgeSink sink) throws IOException {
    long from = boundary(chunk);
    long to = boundary(chunk + 1);
    if (from < giantEdges) {
      generateGiants(from, Math.min(to, giantEdges), sink);
      from = giantEdges;
    }
    if (from >= to) {
      return;
    }
    int size = (int) (to - from);
    long[] cells = matrix.reset(rows, from, size, Keys.derive(Keys.derive(key, "trades"), chunk));
    long firstRank = rows.rank(from);
    int rowCount = (int) (rows.rank(to - 1) - firstRank) + 1;
    long[] nodes = matrix.rowBuffer(rowCount);
    fill(nodes, firstRank, rowCount);
    rowNodes.apply(nodes, rowCount);
    if (block.method() == Block.Method.DEALT) {
      for (int cell = 0; cell < size; cell++) {
        cells[cell] = (from + cell) % block.columns().nodes();
      }
      matrix.mix(block.columns().nodes());
    } else {
      match(from - giantEdges, cells, size);
      if (locality != null) {
        locality.rearrange(
            cells,
            nodes,
            rowStarts(from, rowCount),
            Keys.derive(Keys.derive(key, "locality"), chunk));
      }
      if (block.columns().max() > 1) {
        matrix.removeRepeats(
            columns, block.columns().nodes(), block.method() == Block.Method.EXACT);
      }
    }
    columnNodes.apply(cells, size);

    for (long slot = from; slot < to; ) {
      long end = Math.min(to, rows.runEnd(slot));
      int row = (int) (rows.rank(slot) - firstRank);
      emit(
          nodes,
          row,
          (int) rows.degree(slot),
          cells,
          (int) (slot - from),
          (int) (end - from),
          sink);
      slot = end;
    }
  }

  /** The first slot of a chunk: an equal share of the block, moved back to the start of a row. */
  private long boundary(long chunk) {
    long edges = block.edges();
    long slot = chunk * (edges / block.chunks()) + Math.min(chunk, edges % block.chunks());
    return slot < giantEdges || slot == edges ? slot : rows.start(slot);
  }

  /**
   * The first cell of each row of the chunk that begins at a slot, and then the end of the last.
   */
  private int[] rowStarts(long firstSlot, int rowCount) {
    int[] starts = new int[rowCount + 1];
    for (int row = 0; row < rowCount; row++) {
      starts[row + 1] = starts[row] + (int) rows.degree(firstSlot + starts[row]);
    }
    return starts;
  }

  private void match(long firstSlot, long[] cells, int size) {
    fill(cells, firstSlot, size);
    matching.apply(cells, size);
    columns.toRanks(cells, size);
  }

  private static void fill(long[] values, long first, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = first + i;
    }
  }

  /** Gives the edges of consecutive rows of one degree. */
  private void emit(
      long[] nodes, int first, int degree, long[] cells, int from, int to, EdgeSink sink)
      throws IOException {
    int row = first;
    int rowEnd = from + degree;
    for (int cell = from; cell < to; cell++) {
      if (cell == rowEnd) {
        row++;
        rowEnd += degree;
      }
      emit(nodes[row], cells[cell], sink);
    }
  }

  /** Takes the places of the two nodes within their types. */
  private void emit(long row, long column, EdgeSink sink) throws IOException {
    // A mask, not a branch: the JIT compiler would start over when the other side first leads.
    long swap = ((firstRow + row) ^ (firstColumn + column)) & swapMask;
    sink.edge((firstRow + row) ^ swap, label, (firstColumn + column) ^ swap);
  }

  /** A giant row takes the start of its own shuffle of the columns, which has no repeats. */
  private void generateGiants(long from, long to, EdgeSink sink) throws IOException {
    long columnCount = block.columns().nodes();
    for (long slot = from; slot < to; ) {
      long rank = rows.rank(slot);
      long start = rows.start(slot);
      long row = rowNodes.apply(rank);
      Permutation own = new Permutation(columnCount, Keys.derive(Keys.derive(key, "giant"), rank));
      for (long end = Math.min(to, start + rows.degree(slot)); slot < end; slot++) {
        long column =
            block.method() == Block.Method.DEALT
                ? columnNodes.apply(slot % columnCount)
                : own.apply(slot - start);
        // Where the block has only some nodes of a type, the shuffle gives a rank among those.
        emit(row, partial ? columnNodes.apply(column) : column, sink);
      }
    }
  }
}
