package org.pathmark.harness.internal.texts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.query.Query;

/**
 * A query on one graph: its texts, its rows of parameters, and the source of what is expected.
 *
 * @param bindings at least one. A query without parameters has one without values
 * @param texts the user's own
 * @param expected the file of its rows, where it has no meaning
 */
public record BoundQuery(List<Binding> bindings, List<OwnText> texts, @Nullable CsvFile expected) {
  public BoundQuery {
    bindings = List.copyOf(bindings);
    texts = List.copyOf(texts);
  }

  /** A query that has a meaning and nothing else. */
  public static BoundQuery of(Query meaning) {
    return new BoundQuery(List.of(new Binding(Map.of(), meaning)), List.of(), null);
  }

  public boolean hasMeaning() {
    return bindings.get(0).meaning() != null;
  }

  public boolean hasParameters() {
    return !bindings.get(0).values().isEmpty();
  }

  /**
   * What Pathmark's texts are to give: the same as the user's, and without any what the run asks.
   */
  public Result result(boolean runReturnsRows) {
    boolean rows =
        texts.isEmpty() ? runReturnsRows : !texts.stream().allMatch(OwnText::seemsToCount);
    return rows ? Result.TUPLES : Result.COUNT;
  }
}
