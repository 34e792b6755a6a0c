/** Reads the graph files that users have. {@link GraphReader} is the way in. */
@NullMarked
package org.pathmark.generator.internal.graphfile;

import org.jspecify.annotations.NullMarked;
