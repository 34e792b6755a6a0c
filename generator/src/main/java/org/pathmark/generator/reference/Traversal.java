package org.pathmark.generator.reference;

import java.util.List;

/**
 * Follows relations from up to 64 starts at once, at a cost that depends only on the nodes and
 * edges reached. Several threads may share one.
 */
final class Traversal {
  /** What a step costs before it touches a node. */
  private static final int OVERHEAD = 16;

  private final GraphIndex index;
  private final Meter meter;

  Traversal(GraphIndex index, Meter meter) {
    this.index = index;
    this.meter = meter;
  }

  GraphIndex index() {
    return index;
  }

  Meter meter() {
    return meter;
  }

  /** Where the relation leads each lane. The result is the caller's to overwrite. */
  Frontier follow(Relation relation, Frontier from) {
    Accumulator reached = index.borrow();
    push(relation, from, reached);
    Frontier result = reached.drain();
    index.giveBack(reached);
    meter.spend(OVERHEAD + result.size);
    return result;
  }

  /** The candidates that some start is paired with. */
  NodeSet image(Relation relation, NodeSet starts, NodeSet candidates) {
    Frontier reached = follow(relation, Frontier.together(starts));
    meter.spend(2L * reached.size);
    return candidates.retain(reached.nodes, reached.size);
  }

  /** The sources that are paired with some target, searched for from the cheaper side. */
  NodeSet preimage(Relation relation, NodeSet sources, NodeSet targets) {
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

  private void push(Relation relation, Frontier from, Accumulator to) {
    meter.spend(OVERHEAD + from.size);
    if (from.size == 0) {
      return;
    }
    if (relation instanceof Relation.Edges edges) {
      pushEdges(edges.forward(), from, to);
    } else if (relation instanceof Relation.Sequence) {
      pushSequence(relation.parts(), from, to);
    } else if (relation instanceof Relation.Union) {
      relation.parts().forEach(part -> push(part, from, to));
    } else if (relation instanceof Relation.Star star) {
      pushStar(star.body(), from, to);
    } else if (relation instanceof Relation.Filter filter) {
      pushFilter(filter.nodes(), from, to);
    } else if (relation instanceof Relation.Cross cross) {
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

  private void pushSequence(List<Relation> parts, Frontier from, Accumulator to) {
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

  private void pushStar(Relation body, Frontier from, Accumulator to) {
    Accumulator seen = index.borrow();
    Frontier fresh = from;
    while (fresh.size > 0) {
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
    to.addAll(seen.drain());
    index.giveBack(seen);
  }

  private static void pushFilter(NodeSet allowed, Frontier from, Accumulator to) {
    for (int i = 0; i < from.size; i++) {
      if (allowed.contains(from.nodes[i])) {
        to.add(from.nodes[i], from.masks[i]);
      }
    }
  }

  private void pushCross(Relation.Cross cross, Frontier from, Accumulator to) {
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

  private void pushIntersection(List<Relation> parts, Frontier from, int start, Accumulator to) {
    Frontier batch = Frontier.apart(from.nodes, start, from.size);
    Frontier common = follow(parts.get(0), batch);
    for (int part = 1; part < parts.size() && common.size > 0; part++) {
      Accumulator other = index.borrow();
      push(parts.get(part), batch, other);
      for (int i = 0; i < common.size; i++) {
        common.masks[i] &= other.lanes(common.nodes[i]);
      }
      index.giveBack(other);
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
