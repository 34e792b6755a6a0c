package org.pathmark.generator.graph;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.generator.graph.ConstraintPlan.DegreeSummary;
import org.pathmark.generator.graph.ConstraintPlan.Leader;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;

/**
 * The edges of one predicate between two types, seen as a 0-1 matrix whose rows are the nodes of
 * the leading side. Row degrees are always met exactly. Chunks hold whole rows, so a repeated edge
 * can only arise within a chunk.
 *
 * <p>The columns give way in three cases. With hubs on both sides, or degrees near the size of the
 * other type, a repeated edge that cannot be traded away moves to another column. Uniform columns
 * so dense that a pair may be linked more often than not are evened out within their bounds, which
 * is reported as a conflict. And a giant row, of over 2^20 edges, picks its columns without regard
 * to their degrees, so uniform ones are evened out too.
 *
 * @param constraint the first of the constraints that the block serves
 * @param outLeads whether the rows are the sources
 * @param rows the degrees of the rows
 * @param columns the degrees that the columns have in the rows that are not giant
 * @param method how rows find their columns
 * @param chunks the number of chunks
 * @param evened whether the columns lost their spread to keep their bounds
 */
record Block(
    Constraint constraint,
    boolean outLeads,
    DegreeRuns rows,
    DegreeRuns columns,
    Method method,
    long chunks,
    boolean evened) {
  /** A row of a higher degree is giant: it is never held in memory, and spans several chunks. */
  static final int GIANT = 1 << 20;

  /** The usual number of edges in a chunk, chosen so that they stay in the processor's cache. */
  private static final int CHUNK_EDGES = 1 << 15;

  /** How rows find their columns. */
  enum Method {
    /** By shuffled slots. A repeat that no quick trade removes gets another column. */
    LOOSE,

    /** By shuffled slots, sparse enough that a trade exists for every repeat. */
    EXACT,

    /** By taking the columns in turn, which gives no repeat at any density, and then trading. */
    DEALT
  }

  /** Joins constraints that have the same source, predicate and target, and some edges. */
  static Block of(List<Balance> members) {
    Constraint first = members.get(0).plan().constraint();
    boolean outLeads = members.get(0).plan().leader() != Leader.IN;
    DegreeRuns rows = degrees(members, outLeads);
    DegreeRuns columns = degrees(members, !outLeads);
    rows = rows.clamp(0, columns.nodes());
    long edges = Balance.checked(first, rows.total());

    boolean bounded = false;
    long floor = 0;
    for (Balance member : members) {
      Constraint constraint = member.plan().constraint();
      bounded |= (outLeads ? constraint.in() : constraint.out()) instanceof Distribution.Uniform;
      floor |= !outLeads && constraint.atLeastOne() && edges >= columns.nodes() ? 1 : 0;
    }
    long ordinary = edges - giantEdges(rows);
    if (members.size() > 1 || ordinary < edges) {
      columns = columns.scale(ordinary, Math.min(floor, ordinary / columns.nodes()), rows.nodes());
    }

    // A chunk of many rows has partners for its trades.
    long chunkEdges =
        bounded ? Math.max(CHUNK_EDGES, Math.min(GIANT, 256 * rows.max())) : CHUNK_EDGES;
    long chunks = Math.max(1, edges / chunkEdges);
    Method method = Method.LOOSE;
    if (bounded) {
      double smallest = chunks == 1 ? (double) edges : (double) (chunkEdges - rows.max());
      boolean exact = ordinary == edges && tradesExist(rows, columns, smallest, chunks);
      method = exact ? Method.EXACT : Method.DEALT;
    } else if (ordinary < floor * columns.nodes()) {
      method = Method.DEALT;
    }
    boolean evened = method == Method.DEALT && columns.max() - columns.min() > 1;
    if (method == Method.DEALT) {
      columns = DegreeRuns.even(columns.nodes(), edges);
    }
    return new Block(first, outLeads, rows, columns, method, chunks, evened);
  }

  /** Part of a constraint. Both sides are fitted to the edges, or to as many as they can hold. */
  static Block between(
      Constraint constraint, boolean outLeads, DegreeRuns rows, DegreeRuns columns, long wanted) {
    long edges = (long) Math.min((double) wanted, (double) rows.nodes() * columns.nodes());
    DegreeRuns fitted = rows.scale(edges, 0, columns.nodes());
    return new Block(
        constraint,
        outLeads,
        fitted,
        columns.scale(edges - giantEdges(fitted), 0, rows.nodes()),
        Method.LOOSE,
        Math.max(1, edges / CHUNK_EDGES),
        false);
  }

  long edges() {
    return (long) rows.total();
  }

  /** The number of edges in giant rows, which come first. */
  static long giantEdges(DegreeRuns rows) {
    long edges = 0;
    for (int run = 0; run < rows.runs() && rows.degree(run) > GIANT; run++) {
      edges += rows.degree(run) * rows.count(run);
    }
    return edges;
  }

  /** Adds to a member's plan what the block changed, given the edges that are left for it. */
  ConstraintPlan revise(ConstraintPlan plan, long left) {
    long edges = Math.min(left, plan.edges());
    List<String> conflicts = new ArrayList<>(plan.conflicts());
    if (edges < plan.edges()) {
      conflicts.add(
          (plan.edges() - edges) + " of its edges would repeat those of an earlier constraint");
    }
    if (evened) {
      conflicts.add(
          "the "
              + (outLeads ? "in" : "out")
              + "-degrees are evened out, to keep their bounds with no edge repeated");
    }
    double kept = edges == plan.edges() ? 1 : (double) edges / plan.edges();
    DegreeSummary out = revise(plan.out(), kept, outLeads ? rows : columns);
    DegreeSummary in = revise(plan.in(), kept, outLeads ? columns : rows);
    return new ConstraintPlan(plan.constraint(), plan.leader(), edges, out, in, conflicts);
  }

  private static DegreeSummary revise(DegreeSummary summary, double kept, DegreeRuns degrees) {
    return new DegreeSummary(
        summary.askedMean(), summary.mean() * kept, Math.min(summary.max(), degrees.max()));
  }

  private static DegreeRuns degrees(List<Balance> members, boolean out) {
    if (members.size() == 1) {
      return out ? members.get(0).sources() : members.get(0).targets();
    }
    return members.stream()
        .map(
            member -> {
              DegreeRuns side = out ? member.sources() : member.targets();
              return side.scale(member.plan().edges(), 0, side.max());
            })
        .reduce(DegreeRuns::plus)
        .orElseThrow();
  }

  /**
   * A repeat of row r and column c can trade with any edge whose column r lacks and whose row lacks
   * c. One exists if the chunk has at least twice the product of the two highest degrees in it.
   */
  private static boolean tradesExist(
      DegreeRuns rows, DegreeRuns columns, double smallest, long chunks) {
    double allowed = smallest / (2.0 * rows.max());
    if (rows.max() == 1 || columns.max() == 1 || columns.max() <= allowed) {
      return true;
    }
    // Chernoff's bound, at e^-60, on a column having more than the allowed slots in one chunk.
    double load = smallest * columns.max() / columns.total() / allowed;
    return chunks > 1
        && allowed > 0
        && load < 1
        && allowed * (load - 1 - StrictMath.log(load)) >= 60;
  }
}
