package org.pathmark.adapter.api;

import java.time.Duration;
import java.util.OptionalLong;

/**
 * What loading a graph took.
 *
 * @param edges the number of edges, as read back from the engine
 * @param load the time to get the edges in
 * @param index the time to build indexes and statistics, where that is a separate step
 * @param bytesOnDisk the size of the store, where there is one that can be seen
 */
public record LoadReport(long edges, Duration load, Duration index, OptionalLong bytesOnDisk) {}
