package org.pathmark.generator.internal.queryfile;

import java.util.regex.Pattern;
import org.pathmark.generator.internal.text.TextFiles;
import org.pathmark.generator.internal.text.Words;

/** The formats in which queries are read. The first line that is no comment tells them apart. */
enum QueryFormat {
  XML,
  UCRPQ,
  SPARQL,

  /** One query a line, as {@code NUMBER,PATTERN}. WDBench publishes its queries like that. */
  LOG;

  static final Pattern LOG_ENTRY = Pattern.compile("([0-9]+) *[,\t](.*)", Pattern.DOTALL);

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

  static boolean startsWithKeyword(String line) {
    return KEYWORD.matcher(line).lookingAt();
  }

  /** Whether a line, which has no space at its ends, says nothing. */
  static boolean isComment(String line) {
    return line.isEmpty() || line.startsWith("#");
  }
}
