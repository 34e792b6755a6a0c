package org.pathmark.generator.graph;

import java.util.function.LongFunction;
import org.pathmark.generator.schema.Constraint;

/**
 * A block with the nodes that its rows and columns stand for. Most constraints are one block. A
 * hierarchy has one for each level, and a symmetric constraint within one type has three.
 *
 * @param constraint the constraint whose edges it gives
 * @param part its number among the blocks of a constraint that has several, from 1; otherwise 0
 * @param rows the nodes of the rows, for a seed
 * @param columns the nodes of the columns, for a seed
 * @param reversed whether it gives each edge of the block the other way round
 */
record PlacedBlock(
    Block block,
    Constraint constraint,
    int part,
    LongFunction<Placement> rows,
    LongFunction<Placement> columns,
    boolean reversed) {
  /** A block that covers all nodes of its two types. */
  static PlacedBlock whole(Block block, boolean local) {
    Patches patches = local ? Patches.of(block).orElse(null) : null;
    Constraint constraint = block.constraint();
    return new PlacedBlock(
        block,
        constraint,
        0,
        seed -> Placement.of(constraint, block.outLeads(), block.rows().nodes(), seed, patches),
        seed -> Placement.of(constraint, !block.outLeads(), block.columns().nodes(), seed, patches),
        false);
  }

  /** The same edges the other way round, as those of the given constraint. */
  PlacedBlock reversedAs(Constraint other) {
    return new PlacedBlock(block, other, part, rows, columns, !reversed);
  }
}
