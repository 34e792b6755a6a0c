/**
 * A server that holds a graph and hands out {@linkplain org.pathmark.adapter.api.Connection
 * connections}, and the dialect in which they are spoken to. An adapter registers a {@link
 * org.pathmark.adapter.api.server.ServerProvider}.
 */
@NullMarked
package org.pathmark.adapter.api.server;

import org.jspecify.annotations.NullMarked;
