package org.pathmark.generator.reference;

/**
 * The number of answers of a query, counted or scaled up from a sample.
 *
 * @param count the number of distinct head tuples
 * @param exact whether all of them were counted
 * @param workDone the steps that it took, in the unit of {@link Budget#work}
 */
public record Estimate(double count, boolean exact, long workDone) {}
