package org.pathmark.generator.reference;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows relations in up to 64 searches at once (see {@link Frontier}), at a cost that depends
 * only on the nodes and edges reached. Several threads may share one.
 */
final class Traversal {
  /** What a step costs before it touches a node. */
  private static final int OVERHEAD = 16;

  /** What it costs to find a node in a hash table. */
  private static final long WORK_PER_LOOKUP = 4;

  private final GraphIndex index;
  private final Meter meter;

  /**
   * While the body of a closure is followed, the lanes that each closure inside it has brought to
   * each node so far. Outside any closure it is null, and only then may threads share this object.
   */
  private final @Nullable Map<NodeRelation, Int2LongOpenHashMap> innerClosures;

  Traversal(GraphIndex index, Meter meter) {
    this(index, meter, null);
  }

  private Traversal(
      GraphIndex index,
      Meter meter,
      @Nullable Map<NodeRelation, Int2LongOpenHashMap> innerClosures) {
    this.index = index;
    this.meter = meter;
    this.innerClosures = innerClosures;
  }

  GraphIndex index() {
    return index;
  }

  Meter meter() {
    return meter;
  }

  /** Where the relation leads each lane. The result is the caller's to overwrite. */
  Frontier follow(NodeRelation relation, Frontier from) {
    Accumulator reached = index.borrow();
    try {
      push(relation, from, reached);
      Frontier result = reached.drain();
      meter.spend(OVERHEAD + result.size);
      return result;
    } finally {
      index.giveBack(reached);
    }
  }

  /** The candidates that some start is paired with. */
  NodeSet image(NodeRelation relation, NodeSet starts, NodeSet candidates) {
    Frontier reached = follow(relation, Frontier.together(starts));
    meter.spend(2L * reached.size);
    return candidates.retain(reached.nodes, reached.size);
  }

  /** The sources that are paired with some target, searched for from the cheaper side. */
  NodeSet preimage(NodeRelation relation, NodeSet sources, NodeSet targets) {
    if (sources.size() >= targets.size()
        || (sources.size() > Frontier.LANES && relation.isRegular())) {
      return image(relation.reversed(), targets, sources);
    }
    int[] paired = new int[sources.size()];
    int size = 0;
    for (int start = 0; start < sources.size(); start += Frontier.LANES) {
      Frontier reached = follow(relation, Frontier.apart(sources.nodes(), start, sources.size()));
      long lanes = 0;
      for (int i = 0; i < reached.size; i++) {
        lanes |= targets.contains(reached.nodes[i]) ? reached.masks[i] : 0;
      }
      for (; lanes != 0; lanes &= lanes - 1) {
        paired[size++] = sources.get(start + Long.numberOfTrailingZeros(lanes));
      }
    }
    return sources.retain(paired, size);
  }

  private void push(NodeRelation relation, Frontier from, Accumulator to) {
    meter.spend(OVERHEAD + from.size);
    if (from.size == 0) {
      return;
    }
    if (relation instanceof NodeRelation.Edges edges) {
      pushEdges(edges.forward(), from, to);
    } else if (relation instanceof NodeRelation.Sequence) {
      pushSequence(relation.parts(), from, to);
    } else if (relation instanceof NodeRelation.Union) {
      relation.parts().forEach(part -> push(part, from, to));
    } else if (relation.isClosure()) {
      if (innerClosures == null) {
        pushClosure(relation, from, to);
      } else {
        var seen = innerClosures.computeIfAbsent(relation, unused -> new Int2LongOpenHashMap());
        pushInnerClosure(relation, seen, from, to);
      }
    } else if (relation instanceof NodeRelation.UpTo upTo) {
      pushRounds(upTo.body(), upTo.turns(), from, to);
    } else if (relation instanceof NodeRelation.Filter filter) {
      pushFilter(filter.nodes(), from, to);
    } else if (relation instanceof NodeRelation.Cross cross) {
      pushCross(cross, from, to);
    } else {
      // Both paths must start at the same node, so each node needs a lane of its own.
      for (int start = 0; start < from.size; start += Frontier.LANES) {
        pushIntersection(relation.parts(), from, start, to);
      }
    }
  }

  private void pushEdges(Adjacency edges, Frontier from, Accumulator to) {
    int[] offsets = edges.offsets;
    int[] targets = edges.targets;
    long visited = 0;
    for (int i = 0; i < from.size; i++) {
      int row = edges.row(from.nodes[i]);
      if (row >= 0) {
        long lanes = from.masks[i];
        int end = offsets[row + 1];
        visited += end - offsets[row];
        for (int edge = offsets[row]; edge < end; edge++) {
          to.add(targets[edge], lanes);
        }
      }
    }
    meter.spend(visited);
  }

  private void pushSequence(List<NodeRelation> parts, Frontier from, Accumulator to) {
    if (parts.isEmpty()) {
      to.addAll(from);
      return;
    }
    Frontier at = from;
    for (int i = 0; i < parts.size() - 1; i++) {
      at = follow(parts.get(i), at);
    }
    push(parts.get(parts.size() - 1), at, to);
  }

  private void pushClosure(NodeRelation closure, Frontier from, Accumulator to) {
    NodeRelation body = closure.parts().get(0);
    Traversal inside = new Traversal(index, meter, new IdentityHashMap<>(1));
    Frontier first = closure instanceof NodeRelation.Star ? from : inside.follow(body, from);
    inside.pushRounds(body, Integer.MAX_VALUE, first, to);
  }

  /**
   * Adds the starts, and all that up to so many rounds of breadth-first search reach from them.
   * Each round follows the body only from the nodes that the round before it was the first to find.
   */
  private void pushRounds(NodeRelation body, int rounds, Frontier from, Accumulator to) {
    Accumulator seen = index.borrow();
    try {
      Frontier fresh = from;
      for (int round = 0; round < rounds && fresh.size > 0; round++) {
        seen.addAll(fresh);
        Frontier next = follow(body, fresh);
        int size = 0;
        for (int i = 0; i < next.size; i++) {
          long lanes = next.masks[i] & ~seen.lanes(next.nodes[i]);
          next.nodes[size] = next.nodes[i];
          next.masks[size] = lanes;
          size += lanes == 0 ? 0 : 1;
        }
        meter.spend((long) next.size + fresh.size);
        fresh = new Frontier(next.nodes, next.masks, size);
      }
      seen.addAll(fresh);
      to.addAll(seen.drain());
    } finally {
      index.giveBack(seen);
    }
  }

  /**
   * Breadth-first search for a closure inside another, which enters it again in each of its own
   * rounds. What an earlier round reached has been followed further already, so it is neither
   * searched from nor passed on again. Without that, the work would multiply with each level of
   * nesting.
   */
  private void pushInnerClosure(
      NodeRelation closure, Int2LongOpenHashMap seen, Frontier from, Accumulator to) {
    NodeRelation body = closure.parts().get(0);
    Frontier next = closure instanceof NodeRelation.Star ? from : follow(body, from);
    while (next.size > 0) {
      meter.spend(WORK_PER_LOOKUP * next.size);
      int[] nodes = new int[next.size];
      long[] masks = new long[next.size];
      int size = 0;
      for (int i = 0; i < next.size; i++) {
        long lanes = next.masks[i] & ~seen.get(next.nodes[i]);
        if (lanes != 0) {
          // These bits are all unset, so adding them sets them.
          seen.addTo(next.nodes[i], lanes);
          nodes[size] = next.nodes[i];
          masks[size++] = lanes;
        }
      }
      Frontier fresh = new Frontier(nodes, masks, size);
      to.addAll(fresh);
      next = follow(body, fresh);
    }
  }

  private static void pushFilter(NodeSet allowed, Frontier from, Accumulator to) {
    for (int i = 0; i < from.size; i++) {
      if (allowed.contains(from.nodes[i])) {
        to.add(from.nodes[i], from.masks[i]);
      }
    }
  }

  private void pushCross(NodeRelation.Cross cross, Frontier from, Accumulator to) {
    long lanes = 0;
    for (int i = 0; i < from.size; i++) {
      lanes |= cross.sources().contains(from.nodes[i]) ? from.masks[i] : 0;
    }
    if (lanes != 0) {
      meter.spend(cross.targets().size());
      for (int node : cross.targets().nodes()) {
        to.add(node, lanes);
      }
    }
  }

  /**
   * Follows all parts from 64 of the nodes, each in a lane of its own, and keeps what all of them
   * reach. What a node reaches is then passed on to the searches that had arrived at that node.
   */
  private void pushIntersection(
      List<NodeRelation> parts, Frontier from, int start, Accumulator to) {
    Frontier batch = Frontier.apart(from.nodes, start, from.size);
    Frontier common = follow(parts.get(0), batch);
    for (int part = 1; part < parts.size() && common.size > 0; part++) {
      Accumulator other = index.borrow();
      try {
        push(parts.get(part), batch, other);
        for (int i = 0; i < common.size; i++) {
          common.masks[i] &= other.lanes(common.nodes[i]);
        }
      } finally {
        index.giveBack(other);
      }
      meter.spend(common.size);
    }
    boolean sameLanes = true;
    long allLanes = 0;
    for (int lane = 0; lane < batch.size; lane++) {
      sameLanes &= from.masks[start + lane] == batch.masks[lane];
      allLanes |= from.masks[start + lane];
    }
    long steps = 0;
    for (int i = 0; i < common.size; i++) {
      long lanes = common.masks[i];
      if (!sameLanes) {
        lanes = 0;
        for (long own = common.masks[i]; own != 0 && lanes != allLanes; own &= own - 1) {
          lanes |= from.masks[start + Long.numberOfTrailingZeros(own)];
          steps++;
        }
      }
      if (lanes != 0) {
        to.add(common.nodes[i], lanes);
      }
    }
    meter.spend(steps / 2);
  }
}
