package org.pathmark.generator.internal.graphfile;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.internal.text.UnreadFormats;
import org.pathmark.generator.internal.text.Words;

/** The kinds of graph file that each have a parser. The content tells, helped by the extension. */
enum GraphSyntax {
  TABLE("a table"),
  FACTS("Datalog facts"),
  GRAPHML("GraphML"),
  NTRIPLES("N-Triples"),
  NQUADS("N-Quads"),
  TURTLE("Turtle"),
  TRIG("TriG"),
  RDF_XML("RDF/XML");

  /** How many bytes of a file are looked at. */
  static final int HEAD = 1 << 18;

  private static final Set<String> TURTLE_EXTENSIONS = Set.of("ntriples", "ttl", "turtle", "n3");
  private static final String IRI = "<[^\\s>]*+>";
  private static final String RESOURCE = "(?:" + IRI + "|_:[^\\s<]++)";
  private static final String LITERAL = "\"(?:[^\"\\\\]|\\\\.)*+\"(?:@[\\w-]++|\\^\\^" + IRI + ")?";
  private static final Pattern RDF_START =
      Pattern.compile(
          "(?i)@?(prefix\\s++[^\\s:]*+:|base)\\s*+<.*+|(<[^\\s>]*+>|_:\\S++)\\s*+(<[^\\s>]*+>|a\\s).*[.;,\\[]\\s*+(#.*+)?");
  private static final Pattern QUAD =
      Pattern.compile(
          String.join(
              "\\s*+",
              RESOURCE,
              IRI,
              "(?:" + RESOURCE + "|" + LITERAL + ")",
              RESOURCE,
              "\\.",
              "(#.*+)?"));
  private static final Pattern NAMED_GRAPH =
      Pattern.compile("(?i)(graph\\s++)?(" + IRI + "|[\\w-]*+:[\\w-]*+)?\\s*+\\{.*+");
  private static final Pattern XML_START =
      Pattern.compile(
          "(?i)<(\\?xml|!--|!doctype|(graphml|generator|queries|html)[\\s>]|[\\w:]++\\s++[\\w:]++=[\"'])");
  private static final Pattern XML_TAG =
      Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<(?:[\\w.-]++:)?([A-Za-z][\\w.-]*+)[\\s/>]");

  final String label;

  GraphSyntax(String label) {
    this.label = label;
  }

  /** The syntax of a file that starts with this text. It refuses formats that are not read. */
  static GraphSyntax of(String file, String extension, String head) {
    if (XML_START.matcher(Words.trim(head)).lookingAt()) {
      return ofXml(file, extension, head);
    }
    List<String> lines =
        head.lines()
            .map(Words::trim)
            .filter(line -> !TableLayout.isBlankOrComment(line))
            .limit(TableSample.LINES)
            .toList();
    String first = lines.isEmpty() ? "" : lines.get(0);
    if (extension.equals("nq") || extension.equals("nquads")) {
      return NQUADS;
    }
    if (extension.equals("trig") || (first.contains("<") && NAMED_GRAPH.matcher(first).matches())) {
      return TRIG;
    }
    if (TURTLE_EXTENSIONS.contains(extension)) {
      return TURTLE;
    }
    if (extension.equals("nt") || RDF_START.matcher(first).matches()) {
      if (lines.stream().anyMatch(QUAD.asMatchPredicate())) {
        return NQUADS;
      }
      if (extension.equals("nt")) {
        return NTRIPLES;
      }
      return lines.stream().anyMatch(NAMED_GRAPH.asMatchPredicate()) ? TRIG : TURTLE;
    }
    UnreadFormats.refuseText(file, String.join("\n", lines) + "\n");
    return FactsReader.starts(first) ? FACTS : TABLE;
  }

  private static GraphSyntax ofXml(String file, String extension, String head) {
    String root = "";
    for (Matcher tag = XML_TAG.matcher(head); root.isEmpty() && tag.find(); ) {
      root = tag.group(1) == null ? "" : tag.group(1);
    }
    if (root.equals("graphml")) {
      return GRAPHML;
    }
    // RDF/XML may do without rdf:RDF where it describes one thing.
    if (root.equals("RDF") || root.equals("Description") || extension.equals("rdf")) {
      return RDF_XML;
    }
    throw UnreadFormats.xml(file, root);
  }
}
