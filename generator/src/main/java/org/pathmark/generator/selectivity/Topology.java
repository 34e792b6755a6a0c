package org.pathmark.generator.selectivity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pathmark.generator.query.Step;
import org.pathmark.generator.schema.Schema;

/** The links of a schema as an untyped query meets them: a label follows all that carry it. */
final class Topology {
  private record Departure(int type, Step step) {}

  private final Schema schema;
  private final List<Degrees> degrees;
  private final Map<Departure, List<Link>> departures = new HashMap<>();

  Topology(Schema schema) {
    this.schema = schema;
    List<Link> links = Link.allOf(schema);
    degrees = Degrees.allOf(schema, links);
    for (Link link : links) {
      if (degrees.get(link.id()).mean() > 0) {
        departures
            .computeIfAbsent(new Departure(link.from(), link.step()), unused -> new ArrayList<>())
            .add(link);
      }
    }
  }

  int types() {
    return schema.types().size();
  }

  /** The exponent with which the type grows: 0 or 1. */
  int exponent(int type) {
    return schema.types().get(type).grows() ? 1 : 0;
  }

  List<Link> follow(int type, Step step) {
    return departures.getOrDefault(new Departure(type, step), List.of());
  }

  Degrees degrees(int link) {
    return degrees.get(link);
  }
}
