package org.pathmark.generator.internal.graphfile;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Place;
import org.xml.sax.Attributes;

/**
 * Reads the edges of Gephi's GEXF, whatever times they have. A node is named by its id. Edges are
 * undirected unless the graph or the edge says otherwise.
 */
final class GexfReader extends XmlGraphReader {
  private record Attribute(String title, boolean isText) {}

  private record Edge(Place place, String source, String target, boolean undirected) {}

  private final Map<String, Attribute> declared = new HashMap<>();
  private final EdgeProperties properties;
  private String defaultType = "undirected";
  private boolean declaringForEdges;
  private @Nullable Edge edge;

  GexfReader(Lines lines, DocumentEdges edges) {
    super(lines, edges);
    properties = new EdgeProperties(edges);
  }

  @Override
  void start(String uri, String name, Attributes attributes) {
    switch (name) {
      case "graph" -> defaultType = optional(attributes, "defaultedgetype", defaultType);
      case "attributes" -> declaringForEdges = optional(attributes, "class", "").equals("edge");
      case "attribute" -> declare(attributes);
      case "edge" -> startEdge(attributes);
      case "attvalue" -> value(attributes);
      default -> {}
    }
  }

  private void declare(Attributes attributes) {
    if (declaringForEdges) {
      String id = required("attribute", attributes, "id");
      boolean isText = optional(attributes, "type", "").equals("string");
      declared.put(id, new Attribute(optional(attributes, "title", id), isText));
    }
  }

  private void startEdge(Attributes attributes) {
    if (edge != null) {
      throw here().error("an <edge> inside an <edge> is not read");
    }
    String type = optional(attributes, "type", defaultType);
    edge =
        new Edge(
            here(),
            required("edge", attributes, "source"),
            required("edge", attributes, "target"),
            type.equalsIgnoreCase("undirected") || type.equalsIgnoreCase("mutual"));
    // The kind is what tells parallel edges apart, while a label may be just a caption.
    properties.add("label", optional(attributes, "kind", optional(attributes, "label", "")), true);
  }

  private void value(Attributes attributes) {
    Attribute attribute = declared.get(optional(attributes, "for", optional(attributes, "id", "")));
    if (edge != null && attribute != null) {
      properties.add(attribute.title(), optional(attributes, "value", ""), attribute.isText());
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) {
    if (name.equals("edge") && edge != null) {
      edges.add(
          edge.place(), edge.source(), properties.takeLabel(), edge.target(), edge.undirected());
      edge = null;
    }
  }
}
