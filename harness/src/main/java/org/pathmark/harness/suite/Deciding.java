package org.pathmark.harness.suite;

import java.time.Duration;

/**
 * How an interleaved run spends further rounds on the queries whose comparison is inconclusive. The
 * first engine is the base, and each other is compared with it.
 *
 * @param budget the time for these rounds, on all graphs together
 * @param threshold the least change that matters, as a fraction
 */
public record Deciding(Duration budget, double threshold) {}
