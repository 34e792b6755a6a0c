package org.pathmark.generator.export;

import java.util.Optional;
import java.util.function.Function;
import org.pathmark.generator.export.TextBuffer.Line;
import org.pathmark.generator.graph.ConstraintPlan;
import org.pathmark.generator.graph.GeneratedGraph;
import org.pathmark.generator.graph.GraphPlan;
import org.pathmark.generator.schema.Constraint;

/** A header, then a line for each edge. */
final class EdgeText extends GraphText {
  private final GeneratedGraph graph;
  private final String header;
  private final Function<Constraint, Line> lines;

  EdgeText(GeneratedGraph graph, String header, Function<Constraint, Line> lines) {
    this.graph = graph;
    this.header = header;
    this.lines = lines;
  }

  @Override
  public long chunkCount() {
    return graph.chunkCount();
  }

  @Override
  public long estimatedBytes() {
    GraphPlan plan = graph.plan();
    double bytes = header.length();
    for (ConstraintPlan planned : plan.constraints()) {
      Constraint constraint = planned.constraint();
      double digits =
          meanDigits(plan.typeRange(constraint.source()))
              + meanDigits(plan.typeRange(constraint.target()));
      bytes += planned.edges() * (lines.apply(constraint).length() + digits);
    }
    return (long) bytes;
  }

  @Override
  Encoder encoder() {
    GeneratedGraph.ChunkReader reader = graph.chunkReader();
    return (chunk, into) -> {
      if (chunk == 0) {
        into.add(header);
      }
      Optional<Constraint> constraint = graph.constraintOf(chunk);
      if (constraint.isPresent()) {
        Line line = lines.apply(constraint.get());
        reader.read(chunk, (source, label, target) -> into.addEdge(line, source, target));
      }
    };
  }
}
