package org.pathmark.generator.export;

import java.util.List;
import org.pathmark.generator.export.TextBuffer.Line;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.format.GraphFiles;
import org.pathmark.generator.graph.TypeRange;

/** How each format spells headers, edges and nodes. */
final class Syntax {
  private static final String NODE_IRI = "<" + EngineNames.NODE_NAMESPACE;

  private Syntax() {}

  static String edgeHeader(GraphFormat format, List<String> labels) {
    return switch (format) {
      case EDGES, NTRIPLES -> "";
      case CSV -> "source,label,target\n";
      case NEO4J -> ":START_ID,:TYPE,:END_ID\n";
      case DATALOG -> nodeRules(labels);
    };
  }

  static Line edge(GraphFormat format, String label) {
    return switch (format) {
      case EDGES -> new Line("", " " + GraphFiles.token(label) + " ", "\n");
      case NTRIPLES ->
          new Line(NODE_IRI, "> <" + EngineNames.labelIri(label) + "> " + NODE_IRI, "> .\n");
      case CSV -> new Line("", "," + field(label) + ",", "\n");
      case NEO4J -> new Line("", "," + EngineNames.relationshipType(label) + ",", "\n");
      case DATALOG -> new Line(EngineNames.datalogPredicate(label) + "(", ",", ").\n");
    };
  }

  /** An edge such as {@code researcher_3 authors paper_9}. */
  static Line aliasedEdge(String sourceType, String label, String targetType) {
    String source = GraphFiles.token(sourceType + "_");
    String target = GraphFiles.token(targetType + "_");
    return new Line(
        opening(source),
        closing(source) + " " + GraphFiles.token(label) + " " + opening(target),
        closing(target) + "\n");
  }

  static String nodeHeader(GraphFormat format) {
    return format == GraphFormat.NEO4J ? "id:ID,type,:LABEL\n" : "id,type\n";
  }

  /** What follows a node's id. */
  static String node(GraphFormat format, String type) {
    return "," + field(type) + (format == GraphFormat.NEO4J ? ",Node\n" : "\n");
  }

  /** The type ranges. People open them in spreadsheets, so no name may pass for a formula. */
  static String ranges(List<TypeRange> ranges) {
    StringBuilder text = new StringBuilder("type,first,last,count\n");
    for (TypeRange range : ranges) {
      boolean formula = !range.type().isEmpty() && "=+-@'\t\r".indexOf(range.type().charAt(0)) >= 0;
      text.append(field(formula ? "'" + range.type() : range.type())).append(',');
      text.append(range.first()).append(',').append(range.end() - 1).append(',');
      text.append(range.count()).append('\n');
    }
    return text.toString();
  }

  private static String nodeRules(List<String> labels) {
    StringBuilder rules = new StringBuilder();
    for (String label : labels) {
      String predicate = EngineNames.datalogPredicate(label);
      rules.append("node(X) :- ").append(predicate).append("(X,Y).\n");
      rules.append("node(Y) :- ").append(predicate).append("(X,Y).\n");
    }
    return rules.toString();
  }

  /** Quotes more than RFC 4180 demands, because loaders trim, and read an empty field as null. */
  private static String field(String text) {
    boolean plain =
        !text.isEmpty() && text.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_');
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** The id goes inside the quotes of a token that has them. */
  private static String opening(String token) {
    return token.substring(0, token.length() - closing(token).length());
  }

  private static String closing(String token) {
    return token.startsWith("\"") ? "\"" : "";
  }
}
