package org.pathmark.generator.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pathmark.generator.query.Expression;
import org.pathmark.generator.query.LabelPath;
import org.pathmark.generator.query.PathExpression;
import org.pathmark.generator.query.PathExpression.Negated;
import org.pathmark.generator.query.PathExpression.Repeat;
import org.pathmark.generator.query.Step;

/**
 * Turns path expressions into relations on one graph. A relation has the shape of its expression,
 * except that the turns which a repetition must take become a sequence of copies.
 */
final class PathRelations {
  /** The memory that is charged for each copy, so that a huge bound ends in giving up. */
  private static final long BYTES_PER_COPY = 500;

  private final GraphIndex index;
  private final List<String> labels;
  private final Meter meter;

  /** Takes all the labels of the graph, which a negated set of labels chooses from. */
  PathRelations(GraphIndex index, List<String> labels, Meter meter) {
    this.index = index;
    this.labels = labels;
    this.meter = meter;
  }

  GraphIndex index() {
    return index;
  }

  NodeRelation of(PathExpression path) {
    if (path instanceof Step step) {
      return index.relation(new Expression(List.of(new LabelPath(List.of(step))), false));
    }
    if (path instanceof Negated negated) {
      Set<String> excluded = Set.copyOf(negated.labels());
      return NodeRelation.union(
          labels.stream()
              .filter(label -> !excluded.contains(label))
              .map(label -> of(new Step(label, negated.inverse())))
              .toList());
    }
    if (path instanceof Repeat repeat) {
      return repetition(repeat);
    }
    List<NodeRelation> parts = path.children().stream().map(this::of).toList();
    return path instanceof PathExpression.Sequence
        ? NodeRelation.sequence(parts)
        : NodeRelation.union(parts);
  }

  /**
   * Reads {@code a{2,4}} as {@code a.a} and then up to two more, and {@code a{3,}} as {@code
   * a.a.a+}. Each copy is built anew, because {@link Traversal} tells closures apart by their
   * identity. For the same reason, the optional turns of a body with a closure are copies too.
   */
  private NodeRelation repetition(Repeat repeat) {
    int copies = repeat.isUnbounded() ? Math.max(1, repeat.min()) : repeat.max();
    List<NodeRelation> parts = new ArrayList<>();
    for (int copy = 1; copy <= copies; copy++) {
      long free = meter.freeBytes();
      NodeRelation body = of(repeat.body());
      long bytesPerCopy = BYTES_PER_COPY * (1 + body.parts().size());
      if (copy > 1) {
        meter.reserve(bytesPerCopy);
      }
      if (repeat.isUnbounded() && copy == copies) {
        parts.add(repeat.min() == 0 ? new NodeRelation.Star(body) : new NodeRelation.Plus(body));
      } else if (copy <= repeat.min()) {
        parts.add(body);
      } else if (repeat.isRecursive() || copy == copies) {
        parts.add(NodeRelation.union(List.of(NodeRelation.Sequence.IDENTITY, body)));
      } else {
        // Condensing still writes out every turn, with the copies inside it, so all are charged.
        long bytesPerTurn = bytesPerCopy + free - meter.freeBytes();
        for (int turn = copy + 1; turn <= copies; turn++) {
          meter.reserve(bytesPerTurn);
        }
        parts.add(new NodeRelation.UpTo(body, copies - repeat.min()));
        break;
      }
    }
    return NodeRelation.sequence(parts);
  }
}
