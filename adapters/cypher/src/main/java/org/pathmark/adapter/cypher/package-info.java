/** Translates queries into Cypher, and runs them on Neo4j over Bolt. */
@NullMarked
package org.pathmark.adapter.cypher;

import org.jspecify.annotations.NullMarked;
