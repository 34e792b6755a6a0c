package org.pathmark.harness.results;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathmark.generator.selectivity.SelectivityClass;
import org.pathmark.generator.workload.Shape;

/**
 * A query as the result folder keeps it.
 *
 * @param key its name
 * @param selectivity the class that it claims, if any
 * @param shape the shape that it claims, if any
 * @param formula its text in the {@code .ucrpq} notation, which is empty if it has no meaning
 * @param translations its planned counting form in each language that has one; what an engine was
 *     really sent is a {@link SentText}
 * @param name the file, or the line of a log, that it came from, if it has one of its own
 * @param parameters their names and what identifies their rows, if it has any
 */
public record SavedQuery(
    QueryKey key,
    @Nullable SelectivityClass selectivity,
    @Nullable Shape shape,
    String formula,
    Map<String, String> translations,
    @Nullable String name,
    @Nullable String parameters) {
  public SavedQuery {
    translations = Collections.unmodifiableMap(new TreeMap<>(translations));
  }

  /** A query without parameters. */
  public SavedQuery(
      QueryKey key,
      @Nullable SelectivityClass selectivity,
      @Nullable Shape shape,
      String formula,
      Map<String, String> translations,
      @Nullable String name) {
    this(key, selectivity, shape, formula, translations, name, null);
  }

  /** A query without a name of its own. */
  public SavedQuery(
      QueryKey key,
      @Nullable SelectivityClass selectivity,
      @Nullable Shape shape,
      String formula,
      Map<String, String> translations) {
    this(key, selectivity, shape, formula, translations, null);
  }
}
