package org.pathmark.harness.internal.texts;

import java.util.List;
import java.util.stream.StreamSupport;
import org.pathmark.adapter.api.own.NodeTable;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.graph.Graph;

/**
 * What a user's own texts are to see on one graph.
 *
 * @param hasGraph false where the set-up is the whole load
 * @param hasProperties whether any node has more than its name
 * @param unconfined as in {@link SetUp}
 */
public record OwnData(
    TextFolder folder,
    boolean hasGraph,
    NodeTable nodes,
    boolean hasProperties,
    boolean unconfined) {
  /** That of a graph with these nodes. */
  public static OwnData onGraph(TextFolder folder, NodeTable nodes, boolean unconfined) {
    boolean any =
        StreamSupport.stream(nodes.rows().spliterator(), false)
            .anyMatch(row -> nodes.properties(row).size() > 1);
    return new OwnData(folder, true, nodes, any, unconfined);
  }

  /** That of a schema which is entirely the user's. */
  public static OwnData withoutGraph(TextFolder folder, boolean unconfined) {
    return new OwnData(folder, false, new NodeTable(List.of(), List.of()), false, unconfined);
  }

  /** What an engine of this name and kind is to load. */
  public OwnLayout layout(Graph graph, TextSyntax syntax, String name, String kind) {
    return new OwnLayout(
        hasGraph ? graph : null, nodes, folder.setUp(syntax, name, kind, unconfined));
  }
}
