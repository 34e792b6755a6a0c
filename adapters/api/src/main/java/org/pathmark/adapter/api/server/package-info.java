/**
 * An engine in three parts: a server that holds a graph, its connections, and the dialect in which
 * they are spoken to. An adapter registers a {@link
 * org.pathmark.adapter.api.server.ServerProvider}.
 */
@NullMarked
package org.pathmark.adapter.api.server;

import org.jspecify.annotations.NullMarked;
