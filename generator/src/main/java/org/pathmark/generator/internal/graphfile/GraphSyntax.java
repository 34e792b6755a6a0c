package org.pathmark.generator.internal.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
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
  GEXF("GEXF"),
  GML("GML"),
  NODE_LINK("node-link JSON"),
  NTRIPLES("N-Triples"),
  NQUADS("N-Quads"),
  TURTLE("Turtle"),
  TRIG("TriG"),
  RDF_XML("RDF/XML");

  /** How many bytes of a file are looked at. */
  private static final int HEAD = 1 << 18;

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
          "(?i)<(\\?xml|!--|!doctype|(graphml|gexf|generator|queries|html)[\\s>]|[\\w:]++\\s++[\\w:]++=[\"'])");
  private static final Pattern XML_TAG =
      Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<(?:[\\w.-]++:)?([A-Za-z][\\w.-]*+)[\\s/>]");

  private static final Pattern GML_START =
      Pattern.compile(
          "(?:[A-Za-z]++\\s++(?:\"[^\"]*+\"|[0-9.]++)\\s++|(?:Creator|Version) [^\\n]*+\\n){0,5}graph\\s*+\\[\\s*+[A-Za-z#\\]]");
  private static final Pattern JSON_OBJECT = Pattern.compile("\\{\\s*+\"[^\"\\n]*+\"\\s*+:");

  /**
   * How a document in any text syntax of RDF starts, unless it has a prefix that it never declared.
   */
  private static final Pattern MAY_BE_RDF =
      Pattern.compile("(?i)[<@\\[({]|_:|(prefix|base|graph)\\b");

  final String label;

  GraphSyntax(String label) {
    this.label = label;
  }

  /**
   * The syntax of the file whose lines these are. It refuses formats that are not read. The user's
   * options for a table beat its extension, and those for its lines beat its look too.
   */
  static GraphSyntax of(Lines text, TableFile source, TableOptions options) throws IOException {
    String file = text.file();
    String extension = source.extension();
    String head = text.peekText(HEAD);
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
    if (options.describesLines() && !source.inFolder()) {
      return TABLE;
    }
    if (options.describesTable() && !MAY_BE_RDF.matcher(first).lookingAt()) {
      extension = "";
    }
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
    String start = String.join("\n", lines) + "\n";
    UnreadFormats.refuseText(file, start);
    if (GML_START.matcher(start).lookingAt()) {
      return GML;
    }
    if (JSON_OBJECT.matcher(start).lookingAt()) {
      return NODE_LINK;
    }
    if (extension.equals("tgf")) {
      throw UnreadFormats.graph(file, "the Trivial Graph Format");
    }
    if (!options.describesTable()
        && source.export() == null
        && Adjacencies.isMetis(head, head.getBytes(UTF_8).length < HEAD, extension)) {
      throw UnreadFormats.graph(file, "a METIS graph");
    }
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
    if (root.equals("gexf")) {
      return GEXF;
    }
    // RDF/XML may do without rdf:RDF where it describes one thing.
    if (root.equals("RDF") || root.equals("Description") || extension.equals("rdf")) {
      return RDF_XML;
    }
    throw UnreadFormats.xml(file, root);
  }
}
