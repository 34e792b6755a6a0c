package org.pathmark.harness.internal.traffic.plan;

import org.jspecify.annotations.Nullable;
import org.pathmark.adapter.api.Translator.Result;
import org.pathmark.generator.query.Query;
import org.pathmark.harness.internal.texts.BoundQuery;

/**
 * A query with one set of parameters.
 *
 * @param number its position among all calls of the mix
 * @param query the position of its query in the mix
 * @param title its query's name and its parameters, for the user
 * @param bound the query with its one row of parameters
 * @param result what Pathmark's text for it gives
 */
public record Call(int number, int query, String title, BoundQuery bound, Result result) {
  /** The query with its parameters in place, if it has a meaning. */
  public @Nullable Query meaning() {
    return bound.bindings().get(0).meaning();
  }
}
