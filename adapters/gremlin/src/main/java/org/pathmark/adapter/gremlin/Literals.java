package org.pathmark.adapter.gremlin;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.HexFormat;
import org.pathmark.adapter.api.Constants;
import org.pathmark.generator.query.Term.Constant;

/** Writes labels and nodes as literals, which Gremlin's grammar and Groovy read alike. */
final class Literals {
  private Literals() {}

  /**
   * The name of a label in the graph. TinkerPop refuses one that is empty or starts with a tilde,
   * so such a one gets an underscore in front, as does any that it could then be taken for.
   */
  static String edgeLabel(String label) {
    return label.matches("(?s)_*(~.*)?") ? "_" + label : label;
  }

  /** These labels as the arguments of a step. */
  static String labels(Collection<String> labels) {
    return labels.stream().map(label -> text(edgeLabel(label))).collect(joining(", "));
  }

  /** The id of a vertex. */
  static String id(Constant node) {
    return Constants.isNumber(node.node()) ? node.node() + "L" : text(node.node());
  }

  /** Single quotes keep Groovy from evaluating a dollar sign. */
  static String text(String text) {
    StringBuilder quoted = new StringBuilder("'");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\'', '\\' -> quoted.append('\\').append(c);
        case '\n' -> quoted.append("\\n");
        case '\r' -> quoted.append("\\r");
        default ->
            quoted.append(Character.isISOControl(c) ? "\\u" + HexFormat.of().toHexDigits(c) : c);
      }
    }
    return quoted.append('\'').toString();
  }
}
