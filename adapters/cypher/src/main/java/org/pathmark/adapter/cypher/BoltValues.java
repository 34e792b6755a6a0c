package org.pathmark.adapter.cypher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.types.Entity;
import org.neo4j.driver.types.Node;
import org.neo4j.driver.types.Path;

/** Turns what the driver returns into types that belong to no driver. */
final class BoltValues {
  private BoltValues() {}

  /**
   * A node of our graph becomes its name, any other entity its properties, and a path its nodes.
   */
  static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Node node
        && node.hasLabel(Names.PLAIN.nodeLabel())
        && node.containsKey("name")) {
      return node.get("name").asObject();
    }
    if (value instanceof Entity entity) {
      return entity.asMap();
    }
    if (value instanceof Path path) {
      return plain(path.nodes());
    }
    if (value instanceof Iterable<?> items) {
      List<@Nullable Object> list = new ArrayList<>();
      items.forEach(item -> list.add(plain(item)));
      return list;
    }
    if (value instanceof Map<?, ?> entries) {
      Map<Object, @Nullable Object> map = new LinkedHashMap<>();
      entries.forEach((key, item) -> map.put(key, plain(item)));
      return map;
    }
    return value;
  }
}
