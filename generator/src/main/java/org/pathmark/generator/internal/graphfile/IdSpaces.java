package org.pathmark.generator.internal.graphfile;

import java.util.HashSet;
import java.util.Set;
import org.pathmark.generator.internal.text.Words;

/**
 * Names the nodes of tables in which an id belongs to a type: id 2 of the ID space Cook is the node
 * {@code Cook:2}. The name of the space is what stands before the first colon.
 */
final class IdSpaces {
  /** What stands before the ids of a table's sources and of its targets. */
  record Prefixes(String source, String target) {}

  private final Set<String> prefixes = new HashSet<>();
  private boolean alwaysNamed;

  Prefixes of(Columns columns) {
    return new Prefixes(
        prefix(columns.space(columns.source())), prefix(columns.space(columns.target())));
  }

  static String prefix(String space) {
    return space.isEmpty() ? "" : space.replace("%", "%25").replace(":", "%3A") + ":";
  }

  /** Notes a table that had edges, and whether the user gave its ID spaces. */
  void used(Columns columns, boolean given) {
    if (columns.hasSpaces()) {
      prefixes.add(of(columns).source());
      prefixes.add(of(columns).target());
      alwaysNamed |= given || !columns.hasLabel();
    }
  }

  /**
   * The graph with its final names. Release 0.1 read Neo4j's tables with a :TYPE column and named
   * their nodes by the id alone. Queries and results rely on those names, so they stay unless they
   * would merge two nodes.
   */
  FileGraph finish(FileGraph graph, Reading reading) {
    reading.nodeTables().spaces(graph, prefixes);
    if (prefixes.isEmpty()) {
      return graph;
    }
    NameTable bare = new NameTable();
    for (int node = 0; !alwaysNamed && node == bare.size() && node < graph.nodeCount(); node++) {
      String name = graph.nodeName(node);
      int end = name.indexOf(':') + 1;
      bare.add(prefixes.contains(name.substring(0, end)) ? name.substring(end) : name);
    }
    if (bare.size() == graph.nodeCount()) {
      reading.note("nodes named by their ids, which no two ID spaces share");
      return graph.withNodes(bare);
    }
    reading.note("nodes named as in " + Words.show(graph.nodeName(0)));
    return graph;
  }
}
