package org.pathmark.harness.internal.texts;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.NodeName;
import org.pathmark.adapter.api.Translation;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.query.Query;

/**
 * One row of a query's parameters.
 *
 * @param values by name. A node is a {@link NodeName}. One called {@code NAME.sql} or the like
 *     stands for NAME in that language
 * @param meaning the query's meaning with these nodes in it, if it has one
 */
public record Binding(Map<String, Object> values, @Nullable Query meaning) {
  public Binding {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** How samples name it, as in {@code from=git; to=zlib1g}. It is empty without parameters. */
  public String label() {
    return values.entrySet().stream()
        .map(each -> each.getKey() + "=" + each.getValue())
        .collect(joining("; "))
        .replaceAll("[\\r\\n]", " ");
  }

  /** A text with the values that it uses, in the order of their first use. */
  public Translation.Text apply(String text, TextSyntax syntax, List<String> notes) {
    Map<String, Object> used = new LinkedHashMap<>();
    for (TextSyntax.Use use : syntax.parameters(text, values.keySet())) {
      Object value =
          requireNonNull(
              values.getOrDefault(use.name() + "." + syntax.extension(), values.get(use.name())));
      used.put(
          use.name(),
          value instanceof NodeName node && syntax != TextSyntax.SPARQL ? node.name() : value);
    }
    return new Translation.Text(text, notes, used, true);
  }
}
