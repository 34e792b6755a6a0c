/** Unions of conjunctive regular path queries (UCRPQs, section 3.3), as immutable values. */
@NullMarked
package org.pathmark.generator.query;

import org.jspecify.annotations.NullMarked;
