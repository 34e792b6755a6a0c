package org.pathmark.generator.internal.graphfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.UnreadFormats;

/**
 * Reads node-link JSON, as NetworkX, D3, Graphology and Cytoscape write it: an object with a list
 * of {@code links} or {@code edges}, each with a {@code source} and a {@code target}. Edges are
 * directed unless the graph or the edge says otherwise.
 */
final class NodeLinkReader {
  private final JsonParser json;
  private final StatementText text;
  private final String file;
  private final DocumentEdges edges;
  private final EdgeProperties properties;
  private boolean anyList;
  private boolean undirected;

  private static final class Link {
    String source = "";
    String target = "";
    @Nullable Boolean undirected;
  }

  private NodeLinkReader(JsonParser json, StatementText text, String file, DocumentEdges edges) {
    this.json = json;
    this.text = text;
    this.file = file;
    this.edges = edges;
    properties = new EdgeProperties(edges);
  }

  static void read(Lines lines, DocumentEdges edges) throws IOException {
    StatementText text = new StatementText(lines);
    try (JsonParser json = new JsonFactory().createParser(text)) {
      NodeLinkReader reader = new NodeLinkReader(json, text, lines.file(), edges);
      try {
        reader.document();
      } catch (JsonProcessingException fault) {
        // Jackson goes on to name its own settings and sources.
        String cause =
            fault.getOriginalMessage().split("\n| \\((start marker|for |not recognized)", 2)[0];
        throw reader.here().error("not valid JSON: " + cause);
      }
    }
  }

  private void document() throws IOException {
    if (next() == JsonToken.START_OBJECT) {
      graph();
    }
    if (!anyList) {
      throw UnreadFormats.graph(
          file, "JSON other than one graph with a list of 'links' or 'edges'");
    }
    if (next() != null) {
      throw here().error("a second JSON value; keep one graph in a file");
    }
    edges.finish(undirected);
  }

  /** Reads an object that may hold the edges, or say whether they have a direction. */
  private void graph() throws IOException {
    while (next() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = next();
      if (value == JsonToken.START_ARRAY && (key.equals("links") || key.equals("edges"))) {
        links();
      } else if (value == JsonToken.START_OBJECT && key.matches("graph|elements|options")) {
        graph();
      } else {
        undirected |=
            (key.equals("directed") && value == JsonToken.VALUE_FALSE)
                || (key.equals("type") && "undirected".equals(json.getText()));
        skip();
      }
    }
  }

  private void links() throws IOException {
    anyList = true;
    for (JsonToken item = next(); item != JsonToken.END_ARRAY; item = next()) {
      Place start = here();
      if (item != JsonToken.START_OBJECT) {
        throw start.error("expected a link, as an object with a 'source' and a 'target'");
      }
      Link link = new Link();
      link(link, false);
      edges.add(start, link.source, properties.takeLabel(), link.target, link.undirected);
    }
  }

  /** Reads the object of a link, or one inside it, whose keys do not overrule the outer ones. */
  private void link(Link link, boolean inner) throws IOException {
    while (next() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken value = next();
      if (value == JsonToken.START_OBJECT && !inner && key.matches("data|attributes")) {
        link(link, true);
      } else if (value == null || !value.isScalarValue() || value == JsonToken.VALUE_NULL) {
        if (!inner && key.matches("source|target")) {
          throw here().error("the " + key + " is neither a string nor a number");
        }
        skip();
      } else if (key.equals("source") || (key.equals("from") && link.source.isEmpty())) {
        link.source = inner && !link.source.isEmpty() ? link.source : json.getText();
      } else if (key.equals("target") || (key.equals("to") && link.target.isEmpty())) {
        link.target = inner && !link.target.isEmpty() ? link.target : json.getText();
      } else if (value.isBoolean() && key.matches("(un)?directed")) {
        link.undirected = json.getBooleanValue() == key.equals("undirected");
      } else {
        properties.add(key, json.getText(), value == JsonToken.VALUE_STRING);
      }
    }
  }

  /** Skips what the current value holds, a token at a time, as the list of nodes may be long. */
  private void skip() throws IOException {
    int depth = 0;
    for (JsonToken token = json.currentToken(); token != null; token = depth > 0 ? next() : null) {
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
  }

  private @Nullable JsonToken next() throws IOException {
    text.finished();
    return json.nextToken();
  }

  private Place here() {
    return new Place(file, Math.max(1, json.currentLocation().getLineNr()));
  }
}
