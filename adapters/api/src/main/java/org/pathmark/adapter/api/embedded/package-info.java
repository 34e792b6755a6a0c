/**
 * What all engines that are libraries have in common: fetching, a child JVM, the way in for the
 * graph, timeouts and restarts. An adapter adds only a {@link
 * org.pathmark.adapter.api.embedded.RowDatabase} and a dialect.
 */
@NullMarked
package org.pathmark.adapter.api.embedded;

import org.jspecify.annotations.NullMarked;
