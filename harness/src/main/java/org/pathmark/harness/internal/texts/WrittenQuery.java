package org.pathmark.harness.internal.texts;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.own.TextSyntax;
import org.pathmark.generator.query.Query;
import org.pathmark.generator.query.QueryParameters;

/**
 * A query as its files give it, before there is a graph.
 *
 * @param meaning what the evaluator is to answer, perhaps with parameters
 * @param texts the user's own
 * @param parameters the file of its parameters
 * @param expected the file of its rows
 */
public record WrittenQuery(
    String name,
    @Nullable Query meaning,
    List<OwnText> texts,
    @Nullable CsvFile parameters,
    @Nullable CsvFile expected) {

  /** A query from a file of queries, with the file of parameters of the whole run, if any. */
  public static WrittenQuery of(String name, Query meaning, @Nullable CsvFile parameters) {
    return new WrittenQuery(name, meaning, List.of(), parameters, null);
  }

  /** The parameters of its meaning, each with the values that it lists. */
  Map<String, List<String>> nodeParameters() {
    return meaning == null ? Map.of() : QueryParameters.of(meaning);
  }

  /** Whether nothing gives its parameters their values. */
  public boolean drawsParameters() {
    return parameters == null && nodeParameters().values().stream().allMatch(List::isEmpty);
  }

  /** Each parameter that it uses, with the first file or query that does. */
  public Map<String, String> usedParameters() {
    Map<String, String> users = new LinkedHashMap<>();
    nodeParameters().keySet().forEach(parameter -> users.put(parameter, name));
    Set<String> given = new HashSet<>(users.keySet());
    given.addAll(Bindings.columnNames(parameters));
    for (OwnText text : texts) {
      for (TextSyntax.Use use : text.syntax().parameters(text.text(), given)) {
        long line = 1 + text.text().chars().limit(use.start()).filter(c -> c == '\n').count();
        users.putIfAbsent(use.name(), text.file() + ":" + line);
      }
    }
    return users;
  }
}
