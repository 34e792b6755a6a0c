package org.pathmark.adapter.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pathmark.adapter.api.Constants;
import org.pathmark.adapter.api.Translation;
import org.pathmark.generator.query.Query;

/** How a JDBC driver marks parameters. A text's parameters are in the order of binding. */
enum Placeholders {
  /** Each {@code ?} is a parameter of its own. */
  QUESTION_MARKS,
  /** {@code $1}, {@code $2} and so on, each of which may be used many times. */
  NUMBERED;

  /**
   * The text of a query, with parameters for its nodes.
   *
   * @param backwards whether the marks of the nodes sort against the order of their appearance
   * @param writer gets the query with SQL in place of each constant, and copies that as it is
   */
  Translation.Text write(Query query, boolean backwards, Function<Query, String> writer) {
    List<Long> nodes = new ArrayList<>();
    // The first pass only lists the nodes.
    var unused = query.mapConstants(node -> mark(node, nodes));
    if (backwards) {
      Collections.reverse(nodes);
    }
    String marked = writer.apply(query.mapConstants(node -> mark(node, nodes)));
    StringBuilder text = new StringBuilder(marked.length());
    List<Long> bound = new ArrayList<>();
    boolean quoted = false;
    int at = 0;
    while (at < marked.length()) {
      char next = marked.charAt(at++);
      quoted ^= next == '\'';
      if (quoted || next != '{') {
        text.append(next);
      } else {
        int end = marked.indexOf('}', at);
        text.append(placeholder(nodes.get(Integer.parseInt(marked, at, end, 10)), bound));
        at = end + 1;
      }
    }
    Map<String, Object> parameters = new LinkedHashMap<>();
    bound.forEach(node -> parameters.put("p" + (parameters.size() + 1), node));
    return new Translation.Text(text.toString(), List.of(), parameters);
  }

  /** A node is marked by its position, so that its id has no say in the plan. */
  private static String mark(String node, List<Long> nodes) {
    return Constants.isNumber(node)
        ? "{" + position(Long.parseLong(node), nodes) + "}"
        : SqlWriter.literal(node);
  }

  private String placeholder(long node, List<Long> bound) {
    if (this == NUMBERED) {
      return "$" + (position(node, bound) + 1);
    }
    bound.add(node);
    return "?";
  }

  /** Where a node is in a list, to which it is added if it is new. */
  private static int position(long node, List<Long> nodes) {
    if (!nodes.contains(node)) {
      nodes.add(node);
    }
    return nodes.indexOf(node);
  }
}
