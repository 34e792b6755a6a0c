/** Translates queries into SPARQL, and runs them on Fuseki, Virtuoso or any endpoint. */
@NullMarked
package org.pathmark.adapter.sparql;

import org.jspecify.annotations.NullMarked;
