package org.pathmark.harness.internal.traffic.results;

/**
 * A part of a stage.
 *
 * @param second when it began
 * @param perSecond the right answers that came within it
 * @param response of the requests that were due within it
 */
public record Interval(double second, double perSecond, Times response) {}
