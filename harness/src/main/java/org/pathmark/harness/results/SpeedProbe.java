package org.pathmark.harness.results;

/**
 * How fast the machine was around one round of a query's warm runs: a line of {@code probes.jsonl}.
 * Each time is that of a fixed piece of work in the harness, in which the engine has no part.
 *
 * @param task the engine, graph and query
 * @param round the round
 * @param beforeMs the time just before the runs
 * @param afterMs the time just after them
 */
public record SpeedProbe(Task task, int round, double beforeMs, double afterMs) {}
