/** Fits a schema to a given graph, and measures how alike the graphs of that schema are. */
@NullMarked
package org.pathmark.generator.infer;

import org.jspecify.annotations.NullMarked;
