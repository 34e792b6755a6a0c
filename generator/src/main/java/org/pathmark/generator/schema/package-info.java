/** The graph schema of Definition 3.1: node types, predicates and degree constraints. */
@NullMarked
package org.pathmark.generator.schema;

import org.jspecify.annotations.NullMarked;
