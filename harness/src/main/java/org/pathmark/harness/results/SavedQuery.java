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
 * @param formula its text in the {@code .ucrpq} notation
 * @param translations its counting form, by language
 */
public record SavedQuery(
    QueryKey key,
    @Nullable SelectivityClass selectivity,
    @Nullable Shape shape,
    String formula,
    Map<String, String> translations) {
  public SavedQuery {
    translations = Collections.unmodifiableMap(new TreeMap<>(translations));
  }
}
