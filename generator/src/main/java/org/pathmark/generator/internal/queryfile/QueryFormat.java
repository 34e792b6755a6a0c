package org.pathmark.generator.internal.queryfile;

import java.util.List;
import java.util.regex.Pattern;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;

/** The formats in which queries are read. The first line that is no comment tells them apart. */
enum QueryFormat {
  XML,
  UCRPQ,
  SPARQL,

  /**
   * One query a line, as {@code NUMBER,PATTERN} or as a name, a tab and a query. WDBench publishes
   * the first form, and Sparqloscope the second.
   */
  LOG;

  static final Pattern LOG_ENTRY =
      Pattern.compile(
          "([0-9]+(?= *[,\t])|[^\t{}<(@]+(?=\t\\s*(?i:PREFIX|BASE|SELECT|ASK)\\b)) *[,\t](.*)",
          Pattern.DOTALL);

  /** How statements of SQL and Cypher begin. SPARQL has a brace where SQL has FROM. */
  private static final Pattern OTHER_LANGUAGE =
      Pattern.compile(
          "(?is)\\s*+(?:(?:--|//)[^\\n]*+\\s*+|/\\*.*?\\*/\\s*+)*+"
              + "(?:(?:OPTIONAL\\s++)?MATCH\\b|UNWIND\\b|WITH\\s++[^<]|SELECT\\b[^{]*\\bFROM\\b[^{]*+$)");

  /** A keyword that can open a query or an update, unless it starts a prefixed name. */
  private static final Pattern KEYWORD =
      Pattern.compile("(?i)(PREFIX|BASE|SELECT|ASK|CONSTRUCT|DESCRIBE|INSERT|DELETE)(?![\\w.:-])");

  /** Text that is none of them is taken for the format of its extension, to get that error. */
  static QueryFormat of(String text, String extension) {
    if (TextFiles.isXml(text)) {
      return XML;
    }
    String first =
        text.lines().map(Words::trim).filter(line -> !isComment(line)).findFirst().orElse("(");
    if (LOG_ENTRY.matcher(first).matches()) {
      return LOG;
    }
    boolean named = extension.equals("rq") || extension.equals("sparql");
    return startsWithKeyword(first) || (named && "([@%/".indexOf(first.charAt(0)) < 0)
        ? SPARQL
        : UCRPQ;
  }

  /** Whether a file holds SQL, Cypher or Gremlin, which Pathmark sends but does not read. */
  static boolean isOwnText(String text, String extension) {
    return isOwnText(extension) || OTHER_LANGUAGE.matcher(text).lookingAt();
  }

  static boolean isOwnText(String extension) {
    return List.of("sql", "cypher", "cql", "gremlin").contains(extension);
  }

  static boolean startsWithKeyword(String line) {
    return KEYWORD.matcher(line).lookingAt();
  }

  /** Whether a line, which has no space at its ends, says nothing. */
  static boolean isComment(String line) {
    return line.isEmpty() || line.startsWith("#");
  }
}
