/** The tests that every engine inherits, with the graph and the queries that they use. */
@NullMarked
package org.pathmark.adapter.contract;

import org.jspecify.annotations.NullMarked;
