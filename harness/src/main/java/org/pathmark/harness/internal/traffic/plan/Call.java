package org.pathmark.harness.internal.traffic.plan;

import org.pathmark.generator.query.Query;

/**
 * A query with one set of parameters.
 *
 * @param number its position among all calls of the mix
 * @param query the position of its query in the mix
 * @param title its query's name and its parameters, for the user
 * @param meaning the query with its parameters in place
 */
public record Call(int number, int query, String title, Query meaning) {}
