package org.pathmark.harness.results;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.pathmark.generator.schema.Distribution;

/**
 * The degrees on one side of one constraint, as a graph has them. A user's own graph has one
 * constraint a label, between types with an empty name, and no count for degree 0.
 *
 * @param graph the graph
 * @param source the type that the edges leave
 * @param predicate their label
 * @param target the type that they reach
 * @param side {@code out} or {@code in}
 * @param specified what the schema asks of this side
 * @param nodesByDegree how many nodes have each degree, in rising order of degree
 */
public record Degrees(
    GraphKey graph,
    String source,
    String predicate,
    String target,
    String side,
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "family")
        @JsonSubTypes({
          @JsonSubTypes.Type(value = Distribution.Unspecified.class, name = "unspecified"),
          @JsonSubTypes.Type(value = Distribution.Uniform.class, name = "uniform"),
          @JsonSubTypes.Type(value = Distribution.Gaussian.class, name = "gaussian"),
          @JsonSubTypes.Type(value = Distribution.Zipfian.class, name = "zipfian"),
          @JsonSubTypes.Type(value = Distribution.Histogram.class, name = "histogram")
        })
        Distribution specified,
    Map<Long, Long> nodesByDegree) {
  public Degrees {
    nodesByDegree = Collections.unmodifiableMap(new TreeMap<>(nodesByDegree));
  }
}
