package org.pathmark.generator.selectivity;

import java.util.ArrayList;
import java.util.List;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.schema.Constraint;
import org.pathmark.generator.schema.Distribution;
import org.pathmark.generator.schema.Schema;

/**
 * A constraint, followed in one direction.
 *
 * @param id twice the constraint's position, plus one if it is followed backwards
 * @param from the position of the type that it leaves
 * @param to the position of the type that it reaches
 * @param step its label and direction
 * @param degrees the distribution at the nodes that it leaves
 * @param triple its selectivity triple, as in Example 5.1
 */
record SchemaLink(int id, int from, int to, Step step, Distribution degrees, Triple triple) {
  /** Both directions of every constraint, each at the position of its id. */
  static List<SchemaLink> allOf(Schema schema) {
    List<SchemaLink> links = new ArrayList<>();
    for (Constraint constraint : schema.constraints()) {
      links.add(of(schema, constraint, links.size(), false));
      links.add(of(schema, constraint, links.size(), true));
    }
    return links;
  }

  private static SchemaLink of(Schema schema, Constraint constraint, int id, boolean inverse) {
    int from = schema.typeIndex(inverse ? constraint.target() : constraint.source());
    int to = schema.typeIndex(inverse ? constraint.source() : constraint.target());
    Distribution near = inverse ? constraint.in() : constraint.out();
    Distribution far = inverse ? constraint.out() : constraint.in();
    SelectivityOperator operator =
        SelectivityOperator.of(
            near instanceof Distribution.Zipfian, far instanceof Distribution.Zipfian);
    Triple triple =
        new Triple(schema.types().get(from).grows(), operator, schema.types().get(to).grows());
    return new SchemaLink(id, from, to, new Step(constraint.predicate(), inverse), near, triple);
  }

  /** The id of the same constraint, followed the other way. */
  int reverseId() {
    return id ^ 1;
  }

  /** Whether the schema rules its edges out, as the paper's multiplicity 0 does. */
  boolean isForbidden() {
    return (degrees instanceof Distribution.Uniform uniform && uniform.max() == 0)
        || (degrees instanceof Distribution.Histogram histogram && histogram.max() == 0);
  }
}
