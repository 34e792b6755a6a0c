package org.pathmark.adapter.api.server;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pathmark.adapter.api.Style;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.adapter.api.own.Naming;
import org.pathmark.adapter.api.own.OwnLayout;
import org.pathmark.generator.query.Query;

/**
 * Writes exact texts for one engine. It touches no server. Every constant in a query that it is
 * given is a node id in decimal, perhaps one that the graph lacks. Where the engine can bind
 * values, the constants become {@linkplain Translation.Text#parameters parameters}.
 */
@FunctionalInterface
public interface Dialect {
  /** The query in the planned or the direct style, or why it has no exact text in that. */
  Translation translate(Query query, Result result, Style style);

  /**
   * Further exact texts that the engine's manual or community would recommend for this query, each
   * under a name of lower-case letters and hyphens, in a fixed order. Each costs a trial, so a
   * dialect offers only those that can win.
   */
  default Map<String, Translation.Text> idioms(Query query, Result result) {
    return Map.of();
  }

  /**
   * The different texts that a style allows, by name: one for planned or direct, and for best those
   * two and the idioms. There is none if the query is unsupported.
   */
  default Map<String, Translation.Text> texts(Query query, Result result, Style style) {
    Map<String, Translation.Text> all = new LinkedHashMap<>();
    for (Style each : style == Style.BEST ? List.of(Style.PLANNED, Style.DIRECT) : List.of(style)) {
      if (translate(query, result, each) instanceof Translation.Text text) {
        all.put(each.label(), text);
      }
    }
    if (style == Style.BEST) {
      all.putAll(idioms(query, result));
    }
    Map<String, Translation.Text> different = new LinkedHashMap<>();
    all.forEach(
        (name, text) -> {
          if (!different.containsValue(text)) {
            different.put(name, text);
          }
        });
    return different;
  }

  /**
   * One of its texts as a user would write it, for a server that has loaded an {@link OwnLayout}:
   * it looks nodes up by name, and returns their names. If there is none, the text is sent as it
   * is.
   */
  default Optional<Translation> byName(Translation.Text text, Naming naming) {
    return Optional.empty();
  }
}
