package org.pathmark.adapter.api;

import java.io.IOException;
import java.util.Optional;
import org.pathmark.generator.graph.Graph;
import org.pathmark.generator.query.Query;

/** Writes queries in one language, exactly. It is a pure function, found by a service loader. */
public interface Translator {
  /** What the translated query returns. */
  enum Result {
    /** One number: how many distinct head tuples there are. */
    COUNT,
    /** The distinct head tuples. */
    TUPLES
  }

  /** The language's name in lower case, as {@code translate --to} takes it. */
  String language();

  /** The extension of its files, without the dot. */
  String extension();

  /** The text of the query, to run on a graph file that Pathmark wrote for this language. */
  String translate(Query query, Result result);

  /**
   * The query in a style, or why it has no exact text. A translator that does not override this
   * gets only planned queries whose paths have the paper's normal form, and the others are
   * unsupported.
   */
  default Translation translate(Query query, Result result, Style style) {
    return UnsupportedQuery.reasonInBasicAdapter(query, style)
        .<Translation>map(Translation.Unsupported::new)
        .orElseGet(() -> new Translation.Text(translate(query, result)));
  }

  /**
   * A script that loads a small graph, whose nodes' names are numbers, as these texts expect it. It
   * goes into the report of an engine's fault.
   */
  default Optional<GraphScript> graphScript(Graph graph) throws IOException {
    return Optional.empty();
  }
}
