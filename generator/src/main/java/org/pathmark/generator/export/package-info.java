/** Writes generated graphs, on all cores, in the formats that engines load. */
@NullMarked
package org.pathmark.generator.export;

import org.jspecify.annotations.NullMarked;
