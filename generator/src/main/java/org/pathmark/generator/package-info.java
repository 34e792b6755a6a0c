/** Generates graphs and path queries from a schema, after gMark (Bagan et al., TKDE 2017). */
@NullMarked
package org.pathmark.generator;

import org.jspecify.annotations.NullMarked;
