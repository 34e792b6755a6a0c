package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.internal.text.Limits;
import org.pathmark.generator.internal.text.Place;
import org.pathmark.generator.internal.text.Words;

/**
 * Reads the edges of GML, which is a list of keys and values, where a value may be such a list in
 * brackets. A node is named by its id. Edges are undirected unless the graph has {@code directed
 * 1}.
 */
final class GmlReader {
  private static final Pattern ENTITY = Pattern.compile("&(?:#([0-9]{1,6})|(amp|quot|lt|gt));");
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">");

  private final StatementText text;
  private final String file;
  private final DocumentEdges edges;
  private final EdgeProperties properties;
  private long line = 1;
  private int next = ' ';

  /** Whether the last token was in quotes, and so no bracket or key. */
  private boolean quoted;

  private int graphs;
  private boolean directed;
  private String source = "";
  private String target = "";

  GmlReader(Lines lines, DocumentEdges edges) {
    this.text = new StatementText(lines);
    this.file = lines.file();
    this.edges = edges;
    properties = new EdgeProperties(edges);
  }

  void read() throws IOException {
    list("", 0);
    edges.finish(!directed);
  }

  /**
   * Reads a list up to its end. The path is the keys that lead to it, as in {@code /graph/edge}.
   */
  private void list(String path, int depth) throws IOException {
    here().limit(depth, Limits.GRAPH_NESTING, "levels of nesting");
    while (true) {
      String key = token();
      if (!quoted && key.equals(depth == 0 ? "" : "]")) {
        return;
      }
      if (quoted || key.isEmpty() || !Character.isUnicodeIdentifierPart(key.charAt(0))) {
        throw here().error("not valid GML: expected a key, but found " + shown(key));
      }
      String value = token();
      if (!quoted && value.equals("[")) {
        inner(depth < 2 ? path + "/" + key : "other", depth + 1);
      } else if (!quoted && (value.isEmpty() || value.equals("]"))) {
        throw here().error("not valid GML: " + Words.show(key) + " has no value");
      } else {
        value(path, key, value);
      }
    }
  }

  private void inner(String path, int depth) throws IOException {
    Place start = here();
    if (path.equals("/graph") && ++graphs > 1) {
      throw start.error("a second graph; keep one in a file");
    }
    list(path, depth);
    if (path.equals("/graph/edge")) {
      edges.add(start, source, properties.takeLabel(), target, null);
      source = "";
      target = "";
    }
  }

  private void value(String path, String key, String value) {
    if (path.equals("/graph") && key.equals("directed")) {
      directed = here().check(() -> Words.bool(value));
    } else if (path.equals("/graph/edge")) {
      switch (key) {
        case "source" -> source = value;
        case "target" -> target = value;
        default -> properties.add(key, value, quoted);
      }
    }
  }

  /** The next bracket, word or string, or at the end of the file an empty word. */
  private String token() throws IOException {
    text.finished();
    for (boolean comment = false; next >= 0 && (comment || next == '#' || isSpace()); advance()) {
      comment = next != '\n' && (comment || next == '#');
    }
    quoted = next == '"';
    StringBuilder token = new StringBuilder();
    if (quoted) {
      Place start = here();
      for (advance(); next != '"'; advance()) {
        if (next < 0) {
          throw start.error("a quotation mark is not closed");
        }
        token.append((char) next);
      }
      advance();
      return ENTITY.matcher(token).replaceAll(found -> Matcher.quoteReplacement(decoded(found)));
    }
    boolean bracket = isBracket();
    while (next >= 0 && !isSpace() && (token.isEmpty() || !(bracket || isBracket()))) {
      token.append((char) next);
      advance();
    }
    return token.toString();
  }

  private static String decoded(MatchResult entity) {
    return entity.group(1) == null
        ? ENTITIES.getOrDefault(entity.group(2), "")
        : Character.toString(Integer.parseInt(entity.group(1)));
  }

  private boolean isSpace() {
    return Words.isSpace((char) next);
  }

  private boolean isBracket() {
    return next == '[' || next == ']';
  }

  private void advance() throws IOException {
    line += next == '\n' ? 1 : 0;
    next = text.read();
  }

  private String shown(String token) {
    return token.isEmpty() && !quoted ? "the end of the file" : Words.show(token);
  }

  private Place here() {
    return new Place(file, line);
  }
}
