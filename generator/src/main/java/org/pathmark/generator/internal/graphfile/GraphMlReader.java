package org.pathmark.generator.internal.graphfile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;
import org.xml.sax.Attributes;

/**
 * Reads the edges of a GraphML file. A node is named by its id. GraphML has no labels, so each tool
 * keeps them in a place of its own: an attribute {@code label} (Neo4j), the data under a key such
 * as {@code labelE} (TinkerPop) or {@code label} (NetworkX, Gephi), or an {@code EdgeLabel} (yEd).
 */
final class GraphMlReader extends XmlGraphReader {
  private final Consumer<String> warnings;

  /** The names of the open elements, with an empty one for each of another vocabulary. */
  private final Deque<String> open = new ArrayDeque<>(List.of(""));

  /** For each open graph, whether its edges are undirected unless they say otherwise. */
  private final Deque<Boolean> undirected = new ArrayDeque<>(List.of(false));

  private final StringBuilder value = new StringBuilder();
  private String namespace = "";

  private @Nullable String labelKey;
  private int labelKeyRank = Integer.MAX_VALUE;
  private boolean inLabelKey;
  private String defaultLabel = "";

  private @Nullable Edge edge;

  /** The depth of the element whose text is being collected, or 0. */
  private int valueDepth;

  private int graphs;

  private static final class Edge {
    final Place place;
    final String source;
    final String target;
    final boolean undirected;
    String label = "";
    String drawnLabel = "";

    Edge(Place place, String source, String target, boolean undirected) {
      this.place = place;
      this.source = source;
      this.target = target;
      this.undirected = undirected;
    }
  }

  GraphMlReader(Lines lines, DocumentEdges edges, Consumer<String> warnings) {
    super(lines, edges);
    this.warnings = warnings;
  }

  @Override
  void start(String uri, String name, Attributes attributes) {
    namespace = open.size() == 1 ? uri : namespace;
    // What a <data> element holds is a tool's own business, whatever its elements are called.
    String own = uri.equals(namespace) && !open.contains("data") ? name : "";
    open.push(own);
    switch (own) {
      case "key" -> key(attributes);
      case "graph" -> graph(attributes);
      case "edge" -> edge = edge(attributes);
      case "hyperedge" -> throw here().error("a <hyperedge> is not read; an edge has two ends");
      case "locator" -> throw here().error("a <locator> names another file, which is not opened");
      default -> {}
    }
    boolean holdsLabel =
        edge == null
            ? own.equals("default") && inLabelKey
            : name.equals("EdgeLabel")
                || (own.equals("data")
                    && labelKey != null
                    && labelKey.equals(attributes.getValue("key")));
    if (holdsLabel && valueDepth == 0) {
      valueDepth = open.size();
      value.setLength(0);
    }
  }

  private void key(Attributes attributes) {
    String id = required("key", attributes, "id");
    String name = optional(attributes, "attr.name", id);
    boolean ofEdges = optional(attributes, "for", "all").matches("edge|all");
    int rank = name.equals("labelE") ? 0 : 1 + ColumnNames.labelRank(name);
    boolean named = name.equals("labelE") || (rank > 0 && name.length() > 1);
    inLabelKey = ofEdges && named && rank < labelKeyRank;
    if (inLabelKey) {
      labelKey = id;
      labelKeyRank = rank;
      defaultLabel = "";
    } else if (ofEdges && optional(attributes, "attr.type", "").equals("string")) {
      edges.textKey(name);
    }
  }

  private void graph(Attributes attributes) {
    if (undirected.size() == 1 && ++graphs == 2) {
      warnings.accept(here().warning("a second <graph>; the edges of all are read as one graph"));
    }
    undirected.push(optional(attributes, "edgedefault", "").equalsIgnoreCase("undirected"));
  }

  private Edge edge(Attributes attributes) {
    if (edge != null) {
      throw here().error("an <edge> inside an <edge> is not read");
    }
    String directed = attributes.getValue("directed");
    Edge started =
        new Edge(
            here(),
            required("edge", attributes, "source"),
            required("edge", attributes, "target"),
            directed == null ? undirected.element() : !here().check(() -> Words.bool(directed)));
    started.label = optional(attributes, "label", "");
    return started;
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (open.size() == valueDepth) {
      here().limit(value.length() + (long) length, Limits.LINE_LENGTH, "characters in a label");
      value.append(characters, start, length);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    if (open.size() == valueDepth) {
      valueDepth = 0;
      String label = Words.trim(value.toString());
      if (edge == null) {
        defaultLabel = label;
      } else if (name.equals("EdgeLabel")) {
        edge.drawnLabel = edge.drawnLabel.isEmpty() ? label : edge.drawnLabel;
      } else {
        edge.label = edge.label.isEmpty() ? label : edge.label;
      }
    }
    String own = open.pop();
    if (own.equals("graph")) {
      undirected.pop();
    } else if (own.equals("edge") && edge != null) {
      add(edge);
      edge = null;
    }
  }

  private void add(Edge ended) {
    String label =
        Stream.of(ended.label, ended.drawnLabel, defaultLabel)
            .filter(each -> !each.isEmpty())
            .findFirst()
            .orElse("");
    edges.add(ended.place, ended.source, label, ended.target, ended.undirected);
  }
}
