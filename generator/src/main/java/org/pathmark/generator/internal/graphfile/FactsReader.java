package org.pathmark.generator.internal.graphfile;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pathmark.generator.internal.text.NameEscapes;
import org.pathmark.generator.internal.text.Words;

/** Reads binary Datalog facts, one a line, such as those that Pathmark writes. */
final class FactsReader {
  private static final Pattern FACT =
      Pattern.compile(
          "([a-z]\\w*+) *+\\( *+(\"[^\"\\\\]*+\"|[\\w-]++) *+, *+(\"[^\"\\\\]*+\"|[\\w-]++) *+\\) *+\\.\\s*+(?:%.*+)?");
  private static final Pattern NODE_RULE = Pattern.compile("node\\(\\??[A-Z]\\) *+:-.*+");

  private FactsReader() {}

  static boolean starts(String line) {
    return FACT.matcher(line).matches() || NODE_RULE.matcher(line).matches();
  }

  static void read(Lines lines, GraphBuilder graph) throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      String text = Words.trim(line.text());
      Matcher fact = FACT.matcher(text);
      if (fact.matches()) {
        String name = fact.group(1);
        String label =
            name.startsWith("e_")
                ? NameEscapes.unescape(name.substring(2), '_').orElse(name)
                : name;
        graph.add(fact.group(2).replace("\"", ""), label, fact.group(3).replace("\"", ""));
      } else if (!text.startsWith("%") && !TableLayout.isBlankOrComment(text) && !starts(text)) {
        throw line.place()
            .error("expected one fact such as e_knows(1,2). but found " + Words.show(text));
      }
    }
  }
}
