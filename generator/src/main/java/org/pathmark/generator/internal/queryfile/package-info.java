/** Reads queries from {@code .ucrpq} text, gMark XML and SPARQL, and writes the first two. */
@NullMarked
package org.pathmark.generator.internal.queryfile;

import org.jspecify.annotations.NullMarked;
