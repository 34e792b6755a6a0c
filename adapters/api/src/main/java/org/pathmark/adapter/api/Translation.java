package org.pathmark.adapter.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pathmark.adapter.api.own.TextSyntax;

/** What a {@link Translator} makes of a query. */
public sealed interface Translation {
  /**
   * An exact text for the query.
   *
   * @param notes as for {@link PreparedQuery#notes}
   * @param parameters the values with which the text means the query, by name. A node is its id, as
   *     a Long. A {@link Translator} writes texts that need none
   * @param own whether it is written as a user would: it marks parameters as {@link TextSyntax}
   *     says, knows nodes by name, and may return any values. It is to run read-only where it can
   */
  record Text(String text, List<String> notes, Map<String, Object> parameters, boolean own)
      implements Translation {
    public Text {
      notes = List.copyOf(notes);
      parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    }

    /** A text of a dialect's. */
    public Text(String text, List<String> notes, Map<String, Object> parameters) {
      this(text, notes, parameters, false);
    }

    /** A text without parameters. */
    public Text(String text, List<String> notes) {
      this(text, notes, Map.of());
    }

    /** A text that needs no note. */
    public Text(String text) {
      this(text, List.of());
    }
  }

  /** The language or the engine cannot say the query exactly, for this reason. */
  record Unsupported(String reason) implements Translation {}

  /**
   * What the engine makes of the text, or else a query that only answers that it is unsupported.
   */
  default PreparedQuery prepare(Function<Text, PreparedQuery> engine) {
    return this instanceof Text text
        ? engine.apply(text)
        : new UnsupportedQuery(((Unsupported) this).reason());
  }
}
