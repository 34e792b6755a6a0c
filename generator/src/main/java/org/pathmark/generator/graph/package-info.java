/** Graphs as streams of edges, and their generation from a schema (Fig. 5). */
@NullMarked
package org.pathmark.generator.graph;

import org.jspecify.annotations.NullMarked;
