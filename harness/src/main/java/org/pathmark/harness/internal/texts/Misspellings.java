package org.pathmark.harness.internal.texts;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.format.EngineNames;
import org.pathmark.generator.graph.Graph;

/**
 * Finds labels and names in a user's texts that the graph lacks. It knows only the usual ways to
 * write them, and so finds most slips and not all.
 */
public final class Misspellings {
  private static final Pattern SQL_LABELS =
      Pattern.compile("(?i)\\blabel\\s*+(?:=|IN\\s*+\\()((?:\\s*+'[^']*+'\\s*+,?)++)");
  private static final Pattern CYPHER_TYPES =
      Pattern.compile("-\\[\\s*+\\w*+\\s*+:([\\w|:`\\s]++)");
  private static final Pattern NAME =
      Pattern.compile("\\bname\\s*+[=:]\\s*+(['\"])([^'\"\\\\]*+)\\1(?!')");

  private Misspellings() {}

  /** A sentence for each. */
  public static List<String> in(OwnText own, Graph graph) {
    String text = own.syntax().withoutComments(own.text());
    Set<String> labels = new HashSet<>(graph.labels());
    Stream<String> used = Stream.empty();
    if (own.syntax() == TextSyntax.SQL) {
      used =
          found(SQL_LABELS, 1, text).flatMap(list -> found(Pattern.compile("'([^']*+)'"), 1, list));
    } else if (own.syntax() == TextSyntax.CYPHER) {
      labels =
          graph.labels().stream().map(EngineNames::relationshipType).collect(Collectors.toSet());
      used =
          found(CYPHER_TYPES, 1, text)
              .flatMap(list -> found(Pattern.compile("(?:^|\\|)[\\s:`]*+(\\w++)"), 1, list));
    }
    Set<String> known = labels;
    return Stream.concat(
            used.filter(label -> !known.contains(label))
                .map(label -> "edge labelled " + label + spelling(label, graph)),
            found(NAME, 2, text)
                .filter(name -> graph.nodeId(name).isEmpty())
                .map(name -> "node named " + name))
        .distinct()
        .map(lacked -> own.file() + ": the graph has no " + lacked)
        .toList();
  }

  /** Cypher spells some labels in another way than the graph. */
  private static String spelling(String label, Graph graph) {
    return graph.labels().contains(label)
        ? "; in Cypher it is " + EngineNames.relationshipType(label)
        : "";
  }

  private static Stream<String> found(Pattern pattern, int group, String text) {
    return pattern.matcher(text).results().map(match -> match.group(group));
  }
}
