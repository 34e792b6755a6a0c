package org.pathmark.adapter.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pathmark.generator.query.Query;

/**
 * A query whose nodes have become named parameters, so that its text is the same for every start.
 *
 * @param query has {@code p0}, {@code p1} and so on for constants, one for each different node
 * @param values the id of the node for each of those names
 */
public record NodeParameters(Query query, Map<String, Object> values) {
  public NodeParameters {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Names the constants of a query, which are node ids. */
  public static NodeParameters of(Query query) {
    Map<Long, String> names = new LinkedHashMap<>();
    Query named =
        query.mapConstants(
            node -> {
              // No graph has an id that is too large for a long, and none has -1.
              long id = Constants.isNumber(node) ? Long.parseLong(node) : -1;
              return names.computeIfAbsent(id, unnamed -> "p" + names.size());
            });
    Map<String, Object> values = new LinkedHashMap<>();
    names.forEach((id, name) -> values.put(name, id));
    return new NodeParameters(named, values);
  }
}
