package org.pathmark.generator.workload;

import static org.pathmark.generator.schema.Distribution.UNSPECIFIED;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.NodeType;
import org.pathmark.generator.schema.Predicate;
import org.pathmark.generator.schema.Quantity;
import org.pathmark.generator.schema.Schema;

/** Schemas for the workload tests. */
final class Schemas {
  private Schemas() {}

  /** Two growing types and one predicate between them. */
  static Schema pair(Distribution out, Distribution in) {
    return new Schema(
        List.of(
            new NodeType("reader", new Quantity.Proportion(0.25)),
            new NodeType("loan", new Quantity.Proportion(0.75))),
        List.of(new Predicate("has", null)),
        List.of(new Constraint("reader", "has", "loan", out, in)));
  }

  /** A connected schema with one fixed type, whose labels are shared between pairs of types. */
  static Schema random(Random random) {
    List<NodeType> types = new ArrayList<>(List.of(new NodeType("t0", new Quantity.Fixed(12))));
    List<Constraint> constraints = new ArrayList<>();
    int count = 3 + random.nextInt(3);
    for (int type = 1; type < count; type++) {
      types.add(new NodeType("t" + type, new Quantity.Proportion(1.0 / (count - 1))));
      constraints.add(constraint(type, random.nextInt(type), random));
    }
    for (int extra = 0; extra < 3; extra++) {
      constraints.add(constraint(1 + random.nextInt(count - 1), random.nextInt(count), random));
    }
    List<Predicate> predicates =
        constraints.stream()
            .map(Constraint::predicate)
            .distinct()
            .map(name -> new Predicate(name, null))
            .toList();
    return new Schema(types, predicates, constraints);
  }

  private static Constraint constraint(int source, int target, Random random) {
    List<Distribution> outs =
        List.of(
            new Distribution.Uniform(1, 2),
            new Distribution.Gaussian(2, 1),
            new Distribution.Zipfian(2.5));
    return new Constraint(
        "t" + source,
        "p" + random.nextInt(8),
        "t" + target,
        outs.get(random.nextInt(3)),
        random.nextBoolean() ? UNSPECIFIED : new Distribution.Zipfian(2.5));
  }
}
